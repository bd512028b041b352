#pragma once

// Arithmetic on the decimals that a model's author wrote, rather than on the doubles nearest to
// them. In doubles, 50400000.045 - 8400000·6 is wrong from its eighth digit on, and nothing that is
// done with it later can tell. Here it is 0.045, and what cannot be had exactly comes with a bound
// on its error.

namespace billhook {

struct Rounded {
  double value = 0.0;
  double error = 0.0;

  // As the function below, with the errors adding up.
  void add_product(double left, double right);
};

// sum + left·right, all finite. The error is zero if all four numbers are short decimals.
Rounded add_product(double sum, double left, double right);

// The short decimal that a few roundings have made this number of, or else the number itself.
double without_noise(double value);

}  // namespace billhook
