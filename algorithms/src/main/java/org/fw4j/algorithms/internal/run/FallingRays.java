package org.fw4j.algorithms.internal.run;

import java.util.Arrays;
import java.util.Optional;
import org.fw4j.algorithms.Objective;
import org.fw4j.algorithms.internal.objective.HessianRows;
import org.fw4j.lmo.internal.capability.ModelledSet;
import org.fw4j.lmo.internal.linalg.Kernels;
import org.fw4j.lmo.internal.linalg.Norms;
import org.fw4j.solvers.internal.Deadline;
import org.fw4j.solvers.internal.Infinities;

/** Throws the verdict "unbounded" when it finds a ray of the set on which the objective falls without limit. */
final class FallingRays {
    /** A smaller slope, as a share of its terms, may be the solver's error in the ray. */
    private static final double CLEAR_SLOPE = 1e-7;

    private final ModelledSet set;
    private final Objective objective;
    private final Deadline deadline;
    private boolean quadraticChecked;
    private double modulus = Double.NaN;

    FallingRays(ModelledSet set, Objective objective, Deadline deadline) {
        this.set = set;
        this.objective = objective;
        this.deadline = deadline;
    }

    /** Returns a curvature that the objective is known to have along every ray, or zero. */
    double modulus() {
        modulus = Double.isNaN(modulus) ? HessianRows.modulusOf(objective) : modulus;
        return modulus;
    }

    /** A convex quadratic is unbounded only on a ray without curvature, and one LP finds that. False for other objectives. */
    boolean checkQuadratic() {
        Optional<HessianRows> hessian = HessianRows.of(objective);
        if (hessian.isPresent() && !quadraticChecked && modulus() == 0) {
            double[] costs = new double[hessian.get().size()];
            objective.gradient(new double[costs.length], costs);
            Optional<double[]> ray = set.flatDescent(hessian.get().rows(), costs, deadline)
                    .filter(hessian.get()::isFlatAlong)
                    .filter(found -> slopeAtWorst(found, costs) < 0 && fallsBelowZero(found, costs));
            if (ray.isPresent()) {
                throw set.fallsAlong(ray.get(), costs);
            }
        }
        quadraticChecked = true;
        return hessian.isPresent();
    }

    /** Asks the function itself, since a sum of squares knows that it is bounded where its Hessian cannot tell. */
    private boolean fallsBelowZero(double[] ray, double[] costs) {
        double start = objective.value(new double[ray.length]);
        double step = 4 * start / -Kernels.dot(ray, costs);
        return start < 0
                || objective.value(Arrays.stream(ray).map(entry -> step * entry).toArray()) <= -start;
    }

    /** Returns the slope along a ray, raised by what an error in the ray could hide. */
    static double slopeAtWorst(double[] ray, double[] costs) {
        double slope = 0;
        for (int j = 0; j < ray.length; j++) {
            slope += ray[j] * costs[j] + CLEAR_SLOPE * Math.abs(ray[j] * costs[j]);
        }
        return slope;
    }

    /** Follows the ray that is most like a move that gained so much, in ever longer strides, none of which may gain less. */
    void checkBeyond(double[] from, double[] to, double gain) {
        double[] move = new double[to.length];
        Arrays.setAll(move, j -> to[j] - from[j]);
        double length = Norms.largestMagnitude(move);
        if (length == 0) {
            return;
        }
        Arrays.setAll(move, j -> move[j] / length);
        double[] ray = set.rayNear(move, deadline).orElse(null);
        if (ray == null) {
            return;
        }
        double[] ahead = new double[to.length];
        double value = objective.value(to);
        for (double reach = 8 * length; value > Double.NEGATIVE_INFINITY && reach < 8 * Infinities.HUGE; reach *= 8) {
            double step = reach;
            Arrays.setAll(ahead, j -> to[j] + step * ray[j]);
            double next = objective.value(ahead);
            if (!(value - next >= gain / 2)) {
                return;
            }
            value = next;
        }
        double[] gradient = new double[to.length];
        objective.gradient(to, gradient);
        throw set.fallsAlong(ray, gradient);
    }
}
