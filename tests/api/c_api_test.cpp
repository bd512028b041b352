#include "billhook/c_api.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <string>
#include <tuple>

namespace {

constexpr std::array both_columns = {0, 1};

// Maximise 10 + 3x + 5y with x + y <= 4.5 and x + 3y <= 7, in integers.
class CApi : public testing::Test {
 protected:
  void SetUp() override {
    ok(billhook_model_create(&model));
    ok(billhook_solver_create(&solver));
    ok(billhook_model_set_sense(model, BILLHOOK_MAXIMIZE));
    ok(billhook_model_set_objective_offset(model, 10));
    for (const double cost : {3.0, 5.0}) {
      ok(billhook_model_add_column(model, cost, 0, INFINITY, BILLHOOK_COLUMN_INTEGER, 0, nullptr,
                                   nullptr, nullptr, nullptr));
    }
    ok(add_row({1, 1}, 4.5));
    ok(add_row({1, 3}, 7));
  }
  void TearDown() override {
    billhook_result_free(result);
    billhook_solver_free(solver);
    billhook_model_free(model);
  }

  static void ok(billhook_code code) { EXPECT_EQ(code, BILLHOOK_OK) << billhook_last_error(); }
  billhook_code add_row(std::array<double, 2> values, double upper) {
    return billhook_model_add_row(model, 2, both_columns.data(), values.data(), -INFINITY, upper,
                                  "limit", nullptr);
  }
  billhook_result** next_result() {
    billhook_result_free(result);
    result = nullptr;
    return &result;
  }
  double optimum() {
    ok(billhook_solver_solve(solver, model, next_result()));
    return billhook_result_objective(result);
  }

  billhook_model* model = nullptr;
  billhook_solver* solver = nullptr;
  billhook_result* result = nullptr;
};

TEST_F(CApi, SolvesAndReports) {
  EXPECT_EQ(optimum(), 24);
  EXPECT_EQ(billhook_result_status(result), BILLHOOK_STATUS_OPTIMAL);
  EXPECT_EQ(billhook_result_values(result)[0], 3);
  EXPECT_EQ(billhook_result_activities(result)[1], 6);
  EXPECT_EQ(billhook_result_duals(result), nullptr);

  ok(billhook_model_add_sos(model, 1, 2, both_columns.data(), std::array{1.0, 2.0}.data()));
  EXPECT_EQ(optimum(), 22);
  ok(billhook_model_set_cost(model, 1, 7));
  EXPECT_EQ(optimum(), 24);
  ok(billhook_model_set_row_bounds(model, 0, 9, 9));
  EXPECT_EQ(optimum(), -INFINITY);
  EXPECT_EQ(billhook_result_status(result), BILLHOOK_STATUS_INFEASIBLE);
  EXPECT_EQ(billhook_result_values(result), nullptr);
}

TEST_F(CApi, EditsAndReadsAModel) {
  billhook_model* copy = nullptr;
  ok(billhook_model_copy(model, &copy));
  ok(billhook_model_set_coefficient(model, 1, 1, 1));
  EXPECT_EQ(optimum(), 30);
  ok(billhook_model_set_column_type(model, 1, BILLHOOK_COLUMN_CONTINUOUS));
  EXPECT_EQ(optimum(), 32.5);
  ok(billhook_model_set_row_name(model, 1, "labour"));
  ok(billhook_model_delete_rows(model, 1, std::array{0}.data()));
  int found = -1;
  ok(billhook_model_find_row(model, "labour", &found));
  EXPECT_EQ(found, 0);
  ok(billhook_model_set_all_costs(model, 2, std::array{2.0, 1.0}.data()));
  EXPECT_EQ(optimum(), 24);
  EXPECT_NE(billhook_model_set_all_costs(model, 1, std::array{2.0}.data()), BILLHOOK_OK);
  EXPECT_NE(billhook_model_delete_columns(model, 2, std::array{0, 2}.data()), BILLHOOK_OK);
  EXPECT_EQ(optimum(), 24);

  int column = -1;
  int count = 0;
  double value = 0.0;
  ok(billhook_model_row_terms(copy, 1, 1, &column, &value, &count));
  EXPECT_EQ(std::tuple(count, column, value), std::tuple(2, 0, 1.0));
  ok(billhook_model_get_coefficient(copy, 1, 1, &value));
  EXPECT_EQ(value, 3);
  billhook_model_free(copy);
}

TEST_F(CApi, GivesAPoolAndRanges) {
  ok(billhook_solver_set_option(solver, "pool", "2"));
  EXPECT_EQ(optimum(), 24);
  ASSERT_EQ(billhook_result_pool_size(result), 2);
  double second = 0.0;
  EXPECT_EQ(billhook_result_pool(result, 1, &second)[1], 2);
  EXPECT_EQ(second, 23);
  EXPECT_EQ(billhook_result_pool(result, 2, nullptr), nullptr);
  EXPECT_EQ(billhook_result_cost_ranges(result), nullptr);

  ok(billhook_solver_set_option(solver, "pool", "0"));
  ok(billhook_solver_set_option(solver, "sensitivity", "on"));
  for (const int column : both_columns)
    ok(billhook_model_set_column_type(model, column, BILLHOOK_COLUMN_CONTINUOUS));
  EXPECT_NEAR(optimum(), 26, 1e-9);
  EXPECT_NEAR(billhook_result_cost_ranges(result)[3], 9, 1e-9);
  EXPECT_NEAR(billhook_result_side_ranges(result)[2], 4.5, 1e-9);
}

TEST_F(CApi, SavesASearchAndResumesIt) {
  const std::string path = testing::TempDir() + "c_api_" + std::to_string(getpid()) + ".checkpoint";
  billhook_model* const other = model;
  ok(billhook_model_read(BILLHOOK_INSTANCES "/facility_location.mps", nullptr, nullptr, &model));
  ok(billhook_solver_set_option(solver, "cuts", "off"));
  const double whole = optimum();
  ok(billhook_solver_set_checkpoint(solver, path.c_str()));
  ok(billhook_solver_set_option(solver, "node-limit", "2"));
  optimum();
  EXPECT_EQ(billhook_result_status(result), BILLHOOK_STATUS_NODE_LIMIT);
  const double bound = billhook_result_bound(result);

  ok(billhook_solver_set_checkpoint(solver, nullptr));
  ok(billhook_solver_set_resume(solver, path.c_str()));
  ok(billhook_solver_set_option(solver, "work-limit", "0"));
  optimum();
  EXPECT_EQ(billhook_result_bound(result), bound);
  for (const char* limit : {"work-limit", "node-limit"})
    ok(billhook_solver_set_option(solver, limit, "inf"));
  EXPECT_NEAR(optimum(), whole, 1e-4 * std::abs(whole));
  EXPECT_EQ(billhook_result_status(result), BILLHOOK_STATUS_OPTIMAL);

  EXPECT_EQ(billhook_solver_solve(solver, other, next_result()), BILLHOOK_ERROR_FILE);
  EXPECT_NE(std::string(billhook_last_error()).find("another model"), std::string::npos);
  ok(billhook_solver_set_resume(solver, nullptr));
  ok(billhook_solver_solve(solver, other, next_result()));
  billhook_model_free(other);
  EXPECT_EQ(std::remove(path.c_str()), 0);
}

TEST_F(CApi, RanksObjectives) {
  for (const int column : both_columns) {
    ok(billhook_model_add_objective(model, 1, &column, std::array{1.0}.data(), 0, column, 1, 0, 0,
                                    nullptr));
  }
  EXPECT_EQ(optimum(), 1);
  ASSERT_EQ(billhook_result_objective_count(result), 2);
  EXPECT_EQ(billhook_result_objectives(result)[1], 2);
  ok(billhook_model_clear_objectives(model));
  EXPECT_EQ(optimum(), 4);
}

TEST_F(CApi, ExplainsAndRepairs) {
  ok(billhook_model_set_column_bounds(model, 1, 3, 9));
  billhook_explanation* explanation = nullptr;
  ok(billhook_solver_explain(solver, model, &explanation));
  EXPECT_EQ(billhook_explanation_status(explanation), BILLHOOK_STATUS_INFEASIBLE);
  EXPECT_EQ(billhook_explanation_rows(explanation)[0], 1);
  EXPECT_LT(billhook_explanation_multipliers(explanation)[0], 0);
  billhook_explanation_free(explanation);

  billhook_repair* repair = nullptr;
  ok(billhook_solver_repair(solver, model, 0, nullptr, 2, both_columns.data(), &repair));
  EXPECT_NEAR(billhook_repair_total(repair), 1, 1e-6);
  EXPECT_NEAR(billhook_repair_column_moves(repair)[1], -1, 1e-6);
  billhook_model_free(model);
  ok(billhook_repair_get_model(repair, &model));
  billhook_repair_free(repair);
  EXPECT_EQ(optimum(), 23);
}

TEST_F(CApi, StatusesKeepTheirNumbers) {
  EXPECT_STREQ(billhook_status_name(BILLHOOK_STATUS_UNBOUNDED), "unbounded");
  EXPECT_STREQ(billhook_status_name(BILLHOOK_STATUS_INTERRUPTED), "interrupted");
  EXPECT_STREQ(billhook_status_name(BILLHOOK_STATUS_NUMERICAL_TROUBLE), "numerical_trouble");
  EXPECT_STREQ(billhook_status_name(BILLHOOK_STATUS_CUTOFF), "cutoff");
  EXPECT_STREQ(billhook_status_name(-1), "unknown");
}

TEST_F(CApi, BadArgumentsGiveACodeAndAMessage) {
  EXPECT_EQ(add_row({1, NAN}, 0), BILLHOOK_ERROR_ARGUMENT);
  EXPECT_EQ(billhook_model_set_sense(model, 2), BILLHOOK_ERROR_ARGUMENT);
  EXPECT_EQ(billhook_solver_set_start(solver, 1, nullptr, nullptr), BILLHOOK_ERROR_ARGUMENT);
  EXPECT_EQ(billhook_solver_solve(solver, nullptr, &result), BILLHOOK_ERROR_ARGUMENT);
  EXPECT_EQ(billhook_model_read("absent.mps", nullptr, nullptr, &model), BILLHOOK_ERROR_FILE);
  EXPECT_EQ(billhook_solver_set_option(solver, "colour", "red"), BILLHOOK_ERROR_ARGUMENT);
  EXPECT_STREQ(billhook_last_error(), "there is no option 'colour'");
  EXPECT_EQ(optimum(), 24);
}

TEST_F(CApi, CallbacksTakePartAndMayFail) {
  // x <= 1, told only when a point violates it.
  const auto lazy = [](void*, const double* values, billhook_lazy_rows* rows) -> int {
    const double one = 1;
    return values[0] > 1.5 ? billhook_lazy_rows_add(rows, 1, both_columns.data(), &one, 0, 1) : 0;
  };
  const auto keep = [](void* user, const billhook_progress* now, const double*) {
    *static_cast<double*>(user) = now->objective;
    return 0;
  };
  double last_incumbent = 0;
  ok(billhook_solver_set_lazy_constraints(solver, lazy, nullptr));
  ok(billhook_solver_on_incumbent(solver, keep, &last_incumbent));
  EXPECT_EQ(optimum(), 23);
  EXPECT_EQ(last_incumbent, 23);

  ok(billhook_solver_on_log(
      solver, [](void*, const char*) { return 7; }, nullptr));
  EXPECT_EQ(billhook_solver_solve(solver, model, next_result()), BILLHOOK_ERROR_CALLBACK);
  ok(billhook_solver_on_log(solver, nullptr, nullptr));
  EXPECT_EQ(optimum(), 23);
}

TEST_F(CApi, AnExactSolveGivesFractions) {
  ok(billhook_model_set_objective_offset(model, 0.1));
  ok(billhook_solver_set_certificate(solver, "/no/such/folder/proof.vipr"));
  EXPECT_EQ(billhook_solver_solve(solver, model, next_result()), BILLHOOK_ERROR_FILE);
  ok(billhook_solver_set_certificate(solver, "/dev/null"));
  EXPECT_EQ(optimum(), 14.1);
  EXPECT_STREQ(billhook_result_exact_objective(result), "141/10");
  EXPECT_STREQ(billhook_result_exact_bound(result), "141/10");
  EXPECT_STREQ(billhook_result_exact_value(result, 0), "3");
  EXPECT_EQ(billhook_result_exact_value(result, 2), nullptr);
}

TEST_F(CApi, AWarmLpReturnsToItsBasis) {
  billhook_warm_lp* lp = nullptr;
  ok(billhook_warm_lp_create(model, &lp));
  ok(billhook_warm_lp_solve(lp, next_result()));
  EXPECT_NEAR(billhook_result_duals(result)[0], 2, 1e-9);
  std::array<int, 2> columns = {};
  std::array<int, 2> rows = {};
  EXPECT_EQ(billhook_warm_lp_get_basis(lp, 1, columns.data(), 2, rows.data()),
            BILLHOOK_ERROR_ARGUMENT);
  ok(billhook_warm_lp_get_basis(lp, 2, columns.data(), 2, rows.data()));
  EXPECT_EQ(columns[0], BILLHOOK_BASIS_BASIC);
  EXPECT_EQ(rows[0], BILLHOOK_BASIS_AT_UPPER);

  ok(billhook_warm_lp_set_cost(lp, 0, 0));
  ok(billhook_warm_lp_solve(lp, next_result()));
  EXPECT_NEAR(billhook_result_objective(result), 10 + 35.0 / 3, 1e-9);
  ok(billhook_warm_lp_set_cost(lp, 0, 3));
  ok(billhook_warm_lp_set_basis(lp, 2, columns.data(), 2, rows.data()));
  ok(billhook_warm_lp_solve(lp, next_result()));
  EXPECT_EQ(billhook_result_iterations(result), 0);

  billhook_model_free(model);
  ok(billhook_warm_lp_get_model(lp, &model));
  billhook_warm_lp_free(lp);
  EXPECT_NEAR(optimum(), 26, 1e-9);
}

}  // namespace
