#pragma once

#include "mip/model/model.h"

namespace billhook::lab::diagnosis {

// Lowers the upper bounds of flows in `problem`, which is the model's or a tighter form of it.
//
// Where columns are the arcs of a network of balance rows, cost nothing negative, and can be
// lessened without harm to any other row, some optimum sends nothing in circles, nor from outside
// to outside. By flow decomposition an arc then carries no more than the demands that it leads to
// and the supplies that it can carry out. One optimum keeps all these bounds together.
void bound_flows(const mip::Model& model, const SparseMatrix& rows, mip::Problem& problem);

}  // namespace billhook::lab::diagnosis
