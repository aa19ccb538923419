package org.fw4j.solvers.internal;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;
import org.fw4j.modeling.Region;
import org.fw4j.solvers.Backend;
import org.fw4j.solvers.BackendException;
import org.fw4j.solvers.Solution;
import org.fw4j.solvers.Solution.Status;
import org.jspecify.annotations.Nullable;

/**
 * Proves that an LP is infeasible or unbounded, through other LPs that always have an optimum. Solvers confuse the two,
 * and report either when in numerical trouble.
 */
public final class Verdicts implements AutoCloseable {
    private final Backend backend;
    private final PreparedRegion prepared;
    private final DualBound bound;
    private final boolean mayLackOptimum;
    private @Nullable RegionSolver elastic;

    /** The multipliers of the last proof of emptiness, which often serve for nearby limits too. */
    private double @Nullable [] lastRay;

    Verdicts(Backend backend, PreparedRegion prepared, DualBound bound, boolean mayLackOptimum) {
        this.backend = backend;
        this.prepared = prepared;
        this.bound = bound;
        this.mayLackOptimum = mayLackOptimum;
    }

    /** Returns the region with two more variables for each row, after the others, that take up its violation. */
    public static Region elastic(Region region) {
        int n = region.variableCount();
        Region.Builder builder = Region.builder();
        for (int j = 0; j < n + 2 * region.constraintCount(); j++) {
            double upper = j < n ? region.upperBound(j) : Double.POSITIVE_INFINITY;
            builder.addVariable("x" + j, j < n ? region.lowerBound(j) : 0, upper, j < n && region.isInteger(j));
        }
        for (int i = 0; i < region.constraintCount(); i++) {
            int length = region.rowEnd(i) - region.rowStart(i);
            int[] columns = new int[length + 2];
            double[] values = new double[length + 2];
            for (int k = 0; k < columns.length; k++) {
                columns[k] = k < length ? region.column(region.rowStart(i) + k) : n + 2 * i + k - length;
                values[k] = k < length ? region.coefficient(region.rowStart(i) + k) : k == length ? 1 : -1;
            }
            builder.addConstraint(
                    region.constraintName(i), columns, values, region.constraintLower(i), region.constraintUpper(i));
        }
        return builder.build();
    }

    /** Returns a checked point, or {@code INFEASIBLE} with proof, or {@code LIMIT}. The engine's ray is tried first. */
    Solution findPoint(Limits limits, double @Nullable [] ray, Deadline deadline) {
        requireDoubt();
        if ((ray != null && bound.provesEmpty(ray, limits))
                || (lastRay != null && bound.provesEmpty(lastRay, limits))) {
            return Solution.of(Status.INFEASIBLE);
        }
        int n = prepared.variables;
        int rows = prepared.matrix.constraintCount();
        if (elastic == null) {
            elastic = RegionSolver.withOptimum(backend, elastic(prepared.matrix.relaxed()), prepared.options);
        }
        for (int k = 0; k < n + rows; k++) {
            elastic.setLimits(k < n ? k : k + 2 * rows, limits.lower[k], limits.upper[k]);
        }
        double[] violation = new double[n + 2 * rows];
        Arrays.fill(violation, n, violation.length, 1);
        Solution least = elastic.solve(violation, deadline);
        if (least.status() != Status.OPTIMAL) {
            return Solution.of(Status.LIMIT);
        }
        double[] x = Arrays.copyOf(least.values().orElseThrow(), n);
        PointCheck check = new PointCheck(prepared);
        if (check.miss(x, limits) == 0) {
            return Solution.of(Status.OPTIMAL, x, Double.NEGATIVE_INFINITY);
        } else if (least.bound() > 0) {
            lastRay = least.duals().orElse(null);
            return Solution.of(Status.INFEASIBLE);
        }
        throw new BackendException("It could neither find a point nor prove that there is none.");
    }

    /** Returns limits whose rows hold exactly at a point that meets them within the tolerance. */
    Limits stretchedTo(double[] x, Limits limits) {
        Limits stretched = new Limits(limits);
        for (int k = x.length; k < limits.lower.length; k++) {
            Sum at = PointCheck.activity(prepared.matrix, k - x.length, x);
            // A limit that is met stays, or an equality would become a range too narrow to survive an engine's scaling.
            stretched.set(
                    k,
                    PointCheck.beyond(at, limits.lower[k]) < 0 ? Math.nextDown(at.getAsDouble()) : limits.lower[k],
                    PointCheck.beyond(at, limits.upper[k]) > 0 ? Math.nextUp(at.getAsDouble()) : limits.upper[k]);
        }
        return stretched;
    }

    /** Minimises over the directions in which the region runs on for ever, cut to the unit box. */
    Solution confirmRay(Costs costs, Limits limits, Deadline deadline) {
        requireDoubt();
        Limits cone = new Limits(limits);
        for (int k = 0; k < cone.lower.length; k++) {
            double reach = k < prepared.variables ? 1 : Double.POSITIVE_INFINITY;
            boolean down = Double.isInfinite(limits.lower[k]) && Double.isInfinite(prepared.enclosure.lower[k]);
            boolean up = Double.isInfinite(limits.upper[k]) && Double.isInfinite(prepared.enclosure.upper[k]);
            cone.set(k, down ? -reach : 0, up ? reach : 0);
        }
        Region directions = cone.toRegion(prepared.matrix.relaxed(), prepared.matrix::coefficient);
        try (RegionSolver solver = RegionSolver.withOptimum(backend, directions, prepared.options)) {
            Solution steepest = solver.solve(costs.entries, deadline);
            if (steepest.status() != Status.OPTIMAL) {
                return Solution.of(Status.LIMIT);
            }
            double[] ray = steepest.values().orElseThrow();
            // A ray that descends is stretched until it meets the box, so a shorter one is the origin with noise.
            boolean reachesBox = Arrays.stream(ray).anyMatch(step -> Math.abs(step) > 0.5);
            if (reachesBox && costs.valueAt(ray) < -1e-13 * costs.scaleAt(ray, new double[ray.length])) {
                return Solution.of(Status.UNBOUNDED);
            }
        }
        throw new BackendException("It found no optimum, yet the region has a point and no descending ray.");
    }

    private void requireDoubt() {
        if (!mayLackOptimum) {
            throw new BackendException("It found no optimum of an LP that has one.");
        }
    }

    @Override
    public void close() {
        if (elastic != null) {
            elastic.close();
        }
    }
}
