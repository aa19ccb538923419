package org.fw4j.solvers.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.fw4j.modeling.Constraint;
import org.fw4j.modeling.Expression;
import org.fw4j.modeling.ExpressionVector;
import org.fw4j.modeling.Model;
import org.fw4j.modeling.Operand;
import org.fw4j.modeling.Region;
import org.fw4j.modeling.Variable;
import org.fw4j.modeling.VariableVector;
import org.fw4j.solvers.Solution;
import org.fw4j.solvers.Solution.Status;
import org.fw4j.solvers.Solver;
import org.fw4j.solvers.SolverOptions;
import org.fw4j.solvers.conformance.internal.ConicModel;
import org.fw4j.solvers.conformance.internal.ExactVertices;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Cones, which every backend solves: by itself, or with cutting planes. */
abstract class ConicChecks extends Checks {
    private static final int TRIALS = Integer.getInteger("fw4j.test.trials", 3);

    /** Under its own name, since {@code auto} may do without the engine. */
    private Solver loadByName(Region region) {
        return backend()
                .load(region, SolverOptions.defaults().withBackend(backend().name()));
    }

    @TestFactory
    List<DynamicTest> agreesWithClosedFormsAndEnumeration() {
        return Arrays.stream(ConicModel.Kind.values())
                .filter(kind -> kind != ConicModel.Kind.LATTICE || backend().supportsIntegers())
                .map(kind -> DynamicTest.dynamicTest(kind.name(), () -> check(kind)))
                .toList();
    }

    private void check(ConicModel.Kind kind) {
        for (int seed = 0; seed < TRIALS; seed++) {
            ConicModel model = new ConicModel(kind, seed, seed % 2 == 0 ? 0 : 4);
            try (Solver solver = loadByName(model.region)) {
                for (int call = 0; call < 2; call++) {
                    double[] direction = model.nextDirection();
                    double minimum = model.minimum(direction);
                    Solution solution = solve(solver, Arrays.copyOf(direction, model.region.variableCount()));
                    String where = kind + ", seed " + seed + ": " + solution + " for " + minimum;
                    assertEquals(
                            Double.isFinite(minimum) ? Status.OPTIMAL : Status.UNBOUNDED, solution.status(), where);
                    solution.values().ifPresent(all -> {
                        double[] x = Arrays.copyOf(all, direction.length);
                        double scale = 1 + Math.abs(minimum);
                        assertTrue(model.miss(x) <= TOLERANCE, where);
                        assertEquals(minimum, ExactVertices.dot(direction, x), TOLERANCE * scale, where);
                        assertEquals(minimum, solution.bound(), TOLERANCE * scale, where);
                        assertTrue(solution.bound() <= minimum + 1e-12 * scale, where);
                    });
                }
            }
        }
    }

    @Test
    void followsChangesOfTheBoundsIntoEmptinessAndBack() {
        Model model = new Model();
        VariableVector x = model.vector("x", 2);
        model.require("disc", x.norm2().le(5));
        model.require("side", x.sum().le(100));
        Region region = model.compile();
        try (Solver solver = loadByName(region)) {
            assertMinimum(-5, region, solver, 0, 1);
            solver.setVariableBounds(0, 3, INF);
            assertMinimum(-4, region, solver, 0, 1);
            // Neither variable is out of reach by itself.
            solver.setConstraintBounds(1, 7.1, 100);
            assertMinimum(INF, region, solver, 0, 1);
            solver.setConstraintBounds(1, 7, 100);
            assertMinimum(3, region, solver, 0, 1);
            assertThrows(IllegalArgumentException.class, () -> solver.setConstraintBounds(0, -INF, 6));
        }
    }

    @Test
    void farBoundsThatNeverBindLeaveNoGap() {
        for (double far : new double[] {1e9, 1e18}) {
            Model model = new Model();
            VariableVector x = model.vector("x", 2).between(-far, far);
            // A rotated disc, so that no single entry bounds a variable.
            model.require(x.premultiply(new double[][] {{0.6, 0.8}, {-0.8, 0.6}})
                    .norm2()
                    .le(1.3));
            try (Solver solver = loadByName(model.compile())) {
                assertEquals(
                        -1.3 * Math.hypot(0.7, 1.1), solve(solver, 0.7, 1.1).bound(), 1e-9);
            }
        }
    }

    @Test
    void tellsAFarMinimumFromNone() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.require("parabola", x.squared().le(y));
        try (Solver solver = loadByName(model.compile())) {
            assertEquals(-25_000, solve(solver, 1, 1e-5).bound(), 25_000 * TOLERANCE);
            // No ray descends, yet the objective falls along the curve.
            assertEquals(Status.UNBOUNDED, solve(solver, 1, 0).status());
            assertEquals(-0.25, solve(solver, 1, 1).bound(), TOLERANCE);
        }
    }

    /** Returns x^2 <= s t as a norm. */
    private static Constraint rotated(Operand x, Operand s, Operand t) {
        return ExpressionVector.of(t.minus(s), x.times(2)).norm2().le(s.plus(t));
    }

    @Test
    void keepsToARotatedConeWhoseFactorsAreFarApart() {
        Model model = new Model();
        model.require(rotated(
                Expression.of(3),
                model.variable("s").nonNegative(),
                model.variable("t").nonNegative()));
        try (Solver solver = loadByName(model.compile())) {
            for (double root : new double[] {1e4, 1e-5, 1, 1e6}) {
                Solution solution = solve(solver, root, 1 / root);
                double[] x = solution.values().orElseThrow();
                assertEquals(9, x[0] * x[1], 9 * TOLERANCE);
                assertEquals(6, solution.bound(), 6 * TOLERANCE);
                // Raising the limit by d adds 2 d (s + t) to 4 s t, to first order.
                double slope = (x[0] + x[1]) / 6;
                assertEquals(slope, Math.abs(solution.duals().orElse(new double[] {slope})[0]), 1e-3 * slope);
            }
            solver.setVariableBounds(0, 0, 0);
            assertEquals(Status.INFEASIBLE, solve(solver, 1, 1).status());
        }
    }

    @Test
    void opensThePlantsOfAPerspectiveModel() {
        double[] yields = {1, 2, 4};
        for (double demand : backend().supportsIntegers() ? new double[] {0.1, 3e3} : new double[0]) {
            Model model = new Model();
            VariableVector open = model.vector("open", 3).binary();
            VariableVector cost = model.vector("cost", 3).nonNegative();
            VariableVector load = model.vector("load", 3).nonNegative();
            for (int i = 0; i < 3; i++) {
                model.require(rotated(load.get(i), cost.get(i).times(yields[i]), open.get(i)));
            }
            model.require(load.sum().eq(demand));
            double square = demand * demand;
            // A set of plants costs its rents, and the squared demand over its yields. The last two are best.
            double least = square * (0.05 + 0.1 + 1.0 / 6);
            try (Solver solver = loadByName(model.compile())) {
                Solution best = solve(solver, 0.2 * square, 0.05 * square, 0.1 * square, 1, 1, 1, 0, 0, 0);
                assertArrayEquals(
                        new double[] {0, 1, 1}, Arrays.copyOf(best.values().orElseThrow(), 3));
                assertEquals(least, best.bound(), 1e-3 * least);
                assertTrue(best.bound() <= least * (1 + TOLERANCE));
            }
        }
    }

    @Test
    void findsTheRaysOfAnOpenCone() {
        Model model = new Model();
        VariableVector x = model.vector("x", 2);
        model.require("cone", x.minus(1).norm2().le(model.variable("t")));
        Region region = model.compile();
        try (Solver solver = loadByName(region)) {
            assertMinimum(-INF, region, solver, 3, 4, 4.99);
            assertMinimum(7, region, solver, 3, 4, 5.01);
        }
    }
}
