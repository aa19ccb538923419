package org.fw4j.solvers.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fw4j.modeling.Cone;
import org.fw4j.modeling.Region;
import org.fw4j.solvers.Backend;
import org.fw4j.solvers.SolveRequest;
import org.fw4j.solvers.internal.ScaledCone.Kind;

/** Decides whether an objective falls without limit over a conic region, if that has a point. */
public final class ConicRays {
    private final Backend backend;
    private final PreparedCones prepared;
    private final double[] objective;
    private final Limits limits;
    private final Deadline deadline;
    private final List<ScaledCone> cones;

    ConicRays(Backend backend, PreparedCones prepared, double[] objective, Limits limits, Deadline deadline) {
        this.backend = backend;
        this.prepared = prepared;
        this.objective = objective;
        this.limits = limits;
        this.deadline = deadline;
        cones = new ArrayList<>(prepared.inUserUnits);
    }

    /**
     * Adds what a cone asks of a direction in which a region runs on for ever. For an ellipsoid or a paraboloid these are
     * rows, which spares solvers a cone without an interior.
     */
    public static void addRecession(Region region, int constraint, Region.Builder builder) {
        Cone cone = region.cone(constraint).orElseThrow();
        Kind kind = ScaledCone.kindOf(cone);
        int[][] columns =
                IntStream.range(0, cone.size()).mapToObj(cone::columns).toArray(int[][]::new);
        double[][] values =
                IntStream.range(0, cone.size()).mapToObj(cone::coefficients).toArray(double[][]::new);
        // Neither a model nor a file gives a name that starts with a blank.
        String name = " " + constraint + " ";
        if (kind == Kind.GENERAL) {
            builder.addCone(name, Cone.of(columns, values, new double[cone.size()]));
        }
        for (int k = 0; kind != Kind.GENERAL && k < cone.size() - (kind == Kind.PARABOLOID ? 1 : 0); k++) {
            builder.addConstraint(name + k, columns[k], values[k], 0, k == 0 ? Double.POSITIVE_INFINITY : 0);
        }
    }

    /**
     * A paraboloid can let the objective fall along a curve though not along a ray. It restricts nothing if some ray that
     * costs nothing widens it, so such paraboloids are dropped and the search is repeated.
     */
    boolean fallsWithoutLimit() {
        while (!descends(steepest(objective, false))) {
            double[] narrowing = new double[objective.length];
            for (ScaledCone cone : cones) {
                double[] weights = new double[cone.size()];
                weights[0] = cone.kind == Kind.PARABOLOID ? -1 : 0;
                cone.addTransposed(weights, narrowing, j -> true);
            }
            if (Arrays.stream(narrowing).allMatch(cost -> cost == 0)) {
                return false;
            }
            double[] free = steepest(narrowing, true);
            boolean exact = Costs.dot(objective, free).getAsDouble() <= 1e-13 * termsAt(free) && miss(free) <= 1e-15;
            if (!exact || !cones.removeIf(cone -> widens(free, cone))) {
                return false;
            }
        }
        return true;
    }

    private static boolean widens(double[] ray, ScaledCone cone) {
        double largest = Arrays.stream(cone.values[0]).map(Math::abs).reduce(0, Math::max);
        return cone.kind == Kind.PARABOLOID && cone.form(0).along(ray) > 1e-9 * largest;
    }

    /** A direction that misses a cone by a small share can gain the square root of that share. */
    private boolean descends(double[] ray) {
        double largest = Arrays.stream(objective).map(Math::abs).reduce(0, Math::max);
        return Costs.dot(objective, ray).getAsDouble() < -1e-13 * termsAt(ray) - 4 * Math.sqrt(miss(ray)) * largest;
    }

    private double miss(double[] ray) {
        double miss = 0;
        for (ScaledCone cone : cones) {
            miss = cone.kind == Kind.GENERAL ? Math.max(miss, cone.excessAlong(ray)) : miss;
        }
        return miss;
    }

    private double termsAt(double[] ray) {
        return IntStream.range(0, ray.length)
                .mapToDouble(j -> Math.abs(objective[j] * ray[j]))
                .sum();
    }

    /** Returns the best direction in the unit box, or zero. One that gains is stretched until it meets the box. */
    private double[] steepest(double[] costs, boolean atNoCost) {
        Region linear = prepared.region.withoutCones().relaxed();
        Region.Builder builder = limits.recession(costs.length).toBuilder(linear, linear::coefficient, false);
        cones.forEach(cone -> addRecession(prepared.region, cone.constraint, builder));
        if (atNoCost) {
            int[] all = IntStream.range(0, costs.length).toArray();
            builder.addConstraint("cost", all, objective, Double.NEGATIVE_INFINITY, 0);
        }
        try (var solver = ConicSolver.engineFor(backend, builder.build(), prepared.rows.options)) {
            return solver.solve(costs, SolveRequest.unlimited().withTimeLimit(deadline.remaining()))
                    .values()
                    .filter(ray -> Arrays.stream(ray).anyMatch(step -> Math.abs(step) > 0.5))
                    .orElse(new double[costs.length]);
        }
    }
}
