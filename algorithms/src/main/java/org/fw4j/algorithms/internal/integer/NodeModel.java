package org.fw4j.algorithms.internal.integer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fw4j.algorithms.internal.objective.HessianRows;
import org.fw4j.solvers.Solution.Status;
import org.fw4j.solvers.internal.Deadline;
import org.fw4j.solvers.internal.ScaledRegion;

/** The quadratic model of a node around a point: where it is least, and the multipliers there. */
final class NodeModel {
    /** By how much a solve may pass limits: as is usual, too little for any row to notice, or as much as rows allow. */
    enum Care {
        USUAL,
        STRICT,
        LENIENT
    }

    private static final double USUAL_TOLERANCE = 1e-9;

    /** A model that is not exact may go this many times the point's largest coordinate towards a far bound. */
    private static final double TRUST = 100;

    final ModelHessian hessian;
    final PivotingQp qp;
    final double[] target;
    final double[] duals;

    private final NodeRegion region;
    private final ScaledObjective objective;
    private final boolean exact;
    private final Deadline deadline;
    private final double[] strict;
    private double weight = 1;
    private boolean heldBack;

    NodeModel(ScaledRegion scaled, NodeRegion region, ScaledObjective objective, Deadline deadline) {
        this.region = region;
        this.objective = objective;
        this.deadline = deadline;
        exact = objective.isQuadratic();
        hessian = new ModelHessian(objective, region);
        qp = new PivotingQp(scaled.matrix());
        target = new double[region.variables];
        duals = new double[region.columns.length];
        strict = new double[region.lower.length];
        Arrays.fill(strict, USUAL_TOLERANCE);
        for (int i = 0; i < duals.length; i++) {
            double allowed = 0.05 * region.rowTolerance[i];
            strict[target.length + i] = Math.min(USUAL_TOLERANCE, allowed);
            for (int k = 0; k < region.columns[i].length; k++) {
                int j = region.columns[i][k];
                strict[j] = Math.min(strict[j], allowed / Math.abs(region.coefficients[i][k]));
            }
        }
    }

    /** With {@code straighten}, the objective changes between integer points, and the tangent with it. */
    void measure(Tangent here, boolean straighten) {
        hessian.measure(here, deadline);
        if (straighten && exact && !deadline.hasPassed()) {
            hessian.straighten();
            here.evaluate(objective);
        }
        weight = hessian.weight(here.steepest);
        qp.setHessian(hessian.rows, hessian.values, weight);
    }

    void learn(Tangent from, Tangent to) {
        if (!exact && from.holdsEverywhere == to.holdsEverywhere && hessian.update(from, to)) {
            qp.setHessian(hessian.rows, hessian.values, weight);
        }
    }

    /**
     * Solves the model. {@code INFEASIBLE} and {@code UNBOUNDED} are proved, and {@code LIMIT} stands for any failure.
     *
     * @param round how many solves this node has had; the later ones look at finer multipliers
     */
    Status solve(Tangent here, Care care, int round) {
        int n = target.length;
        for (int j = 0; j < n; j++) {
            double lower = region.shownLower(j) - here.at[j];
            double upper = region.shownUpper(j) - here.at[j];
            double trusted = exact ? Double.POSITIVE_INFINITY : TRUST * here.reach;
            qp.lower[j] = lower < -1e4 * trusted ? Math.min(0, upper) - trusted : lower;
            qp.upper[j] = upper > 1e4 * trusted ? Math.max(0, lower) + trusted : upper;
            qp.lower[j] = qp.lower[j] < lower ? lower : qp.lower[j];
            qp.upper[j] = qp.upper[j] > upper ? upper : qp.upper[j];
            qp.tolerance[j] = care == Care.STRICT ? strict[j] : USUAL_TOLERANCE;
        }
        for (int i = 0, k = n; i < duals.length; i++, k++) {
            qp.lower[k] = region.lower[k] - here.at[k];
            qp.upper[k] = region.upper[k] - here.at[k];
            double lenient = 0.9 * region.rowTolerance[i];
            qp.tolerance[k] = here.rowRounding(i)
                    + (care == Care.STRICT ? strict[k] : care == Care.USUAL ? USUAL_TOLERANCE : lenient);
        }
        qp.faint = care == Care.USUAL ? 1e-11 : 1e-16;
        double size = Math.max(weight * here.steepest, round == 0 ? 1e-2 : 0);
        Status status = qp.solve(here.gradient, weight, size * (round == 0 ? 1e-11 : 1e-14), deadline);
        for (int i = 0; i < duals.length; i++) {
            duals[i] = qp.answer[qp.lower.length + n + i] / weight;
        }
        if (status == Status.INFEASIBLE) {
            return here.provesEmpty(duals) ? status : exact && isRay(here) ? Status.UNBOUNDED : Status.LIMIT;
        }
        heldBack = false;
        for (int j = 0; j < n && status == Status.OPTIMAL; j++) {
            double lower = region.shownLower(j);
            double upper = region.shownUpper(j);
            double x = here.at[j] + qp.answer[j];
            double snap = 1e-5 * qp.tolerance[j];
            boolean low = x - lower <= snap || qp.answer[j] == lower - here.at[j];
            target[j] = low ? lower : upper - x <= snap || qp.answer[j] == upper - here.at[j] ? upper : x;
            heldBack |= !exact && qp.isAtLimit(j) && target[j] != lower && target[j] != upper;
            status = Double.isFinite(x) ? status : Status.LIMIT;
        }
        for (int j : region.integers) {
            target[j] =
                    Math.abs(target[j] - Math.rint(target[j])) <= qp.tolerance[j] ? Math.rint(target[j]) : target[j];
        }
        return status;
    }

    /** Tells whether the last target was held back by the limit of trust. */
    boolean wasHeldBack() {
        return heldBack;
    }

    /** Returns the model's value at the last target, from the optimality conditions. */
    double minimum(Tangent here) {
        int size = qp.lower.length;
        double twice = 0;
        for (int k = 0; k < size; k++) {
            twice += qp.answer[k] * (qp.answer[size + k] / weight + (k < target.length ? here.gradient[k] : 0));
        }
        return here.value + twice / 2;
    }

    /** Tells whether the solver's ray meets no limit, has no curvature and descends, each up to its rounding. */
    private boolean isRay(Tangent here) {
        double[] ray = qp.answer;
        for (int j = 0; j < target.length; j++) {
            if (Double.isFinite(ray[j] > 0 ? region.shownUpper(j) : region.shownLower(j)) && ray[j] != 0) {
                return false;
            }
        }
        for (int i = 0, k = target.length; i < duals.length; i++, k++) {
            double move = share(region.columns[i], region.coefficients[i], ray);
            if (Math.abs(move) > 1e-12 && Double.isFinite(move > 0 ? region.upper[k] : region.lower[k])) {
                return false;
            }
        }
        HessianRows curvature = new HessianRows(hessian.rows.length, 0, (j, visitor) -> {
            for (int k = 0; k < hessian.rows[j].length; k++) {
                visitor.visit(hessian.rows[j][k], hessian.values[j][k]);
            }
        });
        return curvature.isFlatAlong(ray)
                && share(IntStream.range(0, target.length).toArray(), here.gradient, ray) < -1e-9;
    }

    /** Returns a sparse product as a share of its terms. */
    private static double share(int[] indices, double[] entries, double[] vector) {
        double sum = 0;
        double size = Double.MIN_NORMAL;
        for (int k = 0; k < indices.length; k++) {
            sum += entries[k] * vector[indices[k]];
            size += Math.abs(entries[k] * vector[indices[k]]);
        }
        return sum / size;
    }
}
