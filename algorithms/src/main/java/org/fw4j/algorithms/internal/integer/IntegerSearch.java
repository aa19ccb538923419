package org.fw4j.algorithms.internal.integer;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fw4j.algorithms.Objective;
import org.fw4j.algorithms.Objectives;
import org.fw4j.algorithms.Status;
import org.fw4j.algorithms.internal.objective.ObjectiveTraits;
import org.fw4j.algorithms.internal.run.Controls;
import org.fw4j.lmo.Answer;
import org.fw4j.lmo.ModelLmo;
import org.fw4j.lmo.Vertex;
import org.fw4j.modeling.InfeasibleRegionException;
import org.fw4j.modeling.Region;
import org.fw4j.modeling.UnboundedRegionException;
import org.fw4j.solvers.Backend;
import org.fw4j.solvers.Backends;
import org.fw4j.solvers.Solution;
import org.fw4j.solvers.SolverOptions;
import org.fw4j.solvers.internal.Deadline;
import org.fw4j.solvers.internal.ScaledRegion;
import org.jspecify.annotations.Nullable;

/** One search for the best integer point: what is refused, who searches, when it stops, and what it then says. */
public final class IntegerSearch {
    /** The share of their tolerance by which rows give if they leave no point, since their data may be rounded. */
    static final double ALLOWANCE = 0.8;

    /** A MILP goes to a native search, which has cuts, after so many nodes; at once if it has more rows and columns. */
    private static final int OWN_LINEAR_NODES = 100;

    private static final int OWN_LINEAR_SIZE = 2000;
    private static final Duration TIME_FOR_DIAGNOSIS = Duration.ofSeconds(10);

    private final Objective objective;
    private final Region region;
    private final SearchSettings settings;
    private final Predicate<Standing> watcher;
    private final Deadline deadline;
    private double @Nullable [] best;
    private double value = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;

    /** By how much cancellation may have spoilt the values near the best point. */
    private double rounding;

    private long nodes;
    private long backendCalls;
    private String backend;
    private boolean stopped;
    private boolean abandoned;
    private @Nullable RuntimeException failure;

    /** The watcher sees the search after each node, and stops it by returning false. */
    public IntegerSearch(Objective objective, Region region, SearchSettings settings, Predicate<Standing> watcher) {
        this.objective = objective;
        this.region = region;
        this.settings = settings;
        this.watcher = watcher;
        deadline = Deadline.after(settings.controls().timeLimit());
        backend = settings.options().backend().equals("auto")
                ? "closed-form"
                : Backends.select(region.relaxed(), settings.options()).name();
        ObjectiveTraits.requireDimension(objective, "the region", region.dimension());
        if (!objective.isConvex()) {
            throw new IllegalArgumentException("The objective is not known to be convex (or concave, if it is"
                    + " maximised), so branch and bound could prove nothing. Make it convex. In Java, a quadratic that"
                    + " is too large for the check can be vouched for with assumingConvex().");
        } else if (region.hasCones() && !ObjectiveTraits.isLinear(objective)) {
            String cone = IntStream.range(0, region.constraintCount())
                    .filter(i -> region.cone(i).isPresent())
                    .mapToObj(region::constraintName)
                    .findFirst()
                    .orElseThrow();
            throw new IllegalArgumentException("Constraint " + cone + " is a norm or a quadratic constraint, which"
                    + " branch and bound takes only under a linear objective. Bound a new variable by the objective in"
                    + " a constraint, and minimise that variable.");
        }
    }

    public Standing standing() {
        double proved = Math.min(bound, value) - rounding;
        return new Standing(best, value, proved, nodes, backendCalls, deadline.elapsedSeconds(), backend);
    }

    /** Returns what ended a search whose status is {@code FAILED}. */
    public @Nullable RuntimeException failure() {
        return failure;
    }

    public Status run(double @Nullable [] start) {
        double[] first = start == null ? null : StartPoint.complete(start, region, settings, deadline);
        if (first != null) {
            keep(first);
            stopped = !watcher.test(standing());
        }
        if (goesOn() && region.hasCones()) {
            askBackend();
        } else if (goesOn() && search(first, 0) && !hasConverged()) {
            boolean emptyRoot = nodes <= 1;
            bound = Double.NEGATIVE_INFINITY;
            if (search(first, ALLOWANCE) && best == null) {
                throw infeasible(emptyRoot);
            }
        }
        if (failure != null) {
            return Status.FAILED;
        } else if (hasConverged()) {
            return Status.CONVERGED;
        } else if (stopped || Thread.currentThread().isInterrupted()) {
            return Status.STOPPED;
        }
        return deadline.isOutOfTime()
                ? Status.TIME_LIMIT
                : nodes >= settings.maxNodes() ? Status.ITERATION_LIMIT : Status.STALLED;
    }

    private boolean hasConverged() {
        return best != null && value - standing().bound() <= settings.controls().acceptableGap(value);
    }

    private boolean goesOn() {
        return !stopped && !abandoned && failure == null && nodes < settings.maxNodes() && !deadline.hasPassed();
    }

    private void keep(double[] point) {
        double[] x = Arrays.copyOf(point, region.dimension());
        double itsValue = objective.value(x);
        if (Double.isFinite(itsValue) && itsValue < value) {
            best = x;
            value = itsValue;
            rounding = NodeSolver.CANCELLATION * ObjectiveTraits.magnitudeOfTerms(objective, x);
        }
    }

    /** Runs a tree, and tells whether it proved that there is no point. */
    private boolean search(double @Nullable [] start, double allowance) {
        ScaledRegion scaled = new ScaledRegion(region, settings.options(), allowance);
        try (TreeRun run = new TreeRun(objective, scaled, settings, deadline)) {
            if (allowance > 0 && !scaled.mayHaveRoundedRows()) {
                return true;
            } else if (start != null) {
                run.offer(start);
            }
            boolean large = region.variableCount() + region.constraintCount() > OWN_LINEAR_SIZE;
            long handOver = large ? 0 : OWN_LINEAR_NODES;
            while (run.tree.isOpen() && goesOn() && !hasConverged()) {
                if (run.tree.nodes() == handOver && hasNativeSearch()) {
                    askBackend();
                    handOver = -1;
                } else {
                    step(run);
                }
            }
            return !abandoned && run.tree.bound() == Double.POSITIVE_INFINITY;
        }
    }

    private void step(TreeRun run) {
        long nodesBefore = run.tree.nodes();
        long callsBefore = run.scaled.solves();
        boolean unbounded = false;
        try {
            unbounded = run.step() == Solution.Status.UNBOUNDED;
        } catch (RuntimeException thrown) {
            fail(thrown, run.tree.incumbent() != null);
        }
        if (unbounded) {
            confirmUnbounded(run.solver.runaways());
            return;
        }
        nodes += run.tree.nodes() - nodesBefore;
        backendCalls += run.scaled.solves() - callsBefore;
        backend = Objects.requireNonNullElse(run.scaled.backend(), backend);
        if (run.tree.incumbentValue() < value) {
            value = run.tree.incumbentValue();
            best = Arrays.copyOf(Objects.requireNonNull(run.incumbent()), region.dimension());
            rounding = NodeSolver.CANCELLATION * ObjectiveTraits.magnitudeOfTerms(objective, best);
        }
        // An empty tree says nothing until the rows have been given their allowance.
        bound = run.tree.bound() < Double.POSITIVE_INFINITY ? Math.max(bound, run.tree.bound()) : bound;
        stopped = !watcher.test(standing());
    }

    private void fail(RuntimeException thrown, boolean hasPoint) {
        if ((best == null && !hasPoint) || thrown instanceof NodeSolver.NotConvex) {
            throw thrown;
        }
        failure = thrown;
    }

    /** A native search counts no nodes, so it cannot keep a limit on them. */
    private boolean hasNativeSearch() {
        if (!ObjectiveTraits.isLinear(objective) || settings.maxNodes() < Long.MAX_VALUE) {
            return false;
        }
        SolverOptions options = settings.options();
        Backend chosen =
                options.backend().equals("auto") ? Backends.select(region, options) : Backends.named(options.backend());
        return chosen.supportsIntegers() && chosen.trustedCoefficientRatio() > 0;
    }

    /** For a linear objective the best integer point is one call of the region's oracle. */
    private void askBackend() {
        double[] costs = new double[region.dimension()];
        double constant = objective.valueAndGradient(new double[costs.length], costs);
        // The oracle measures its gap against the value without the constant.
        double share = constant == 0 ? Math.min(1, 0.9 * settings.controls().relativeTolerance()) : 0;
        try (ModelLmo lmo = ModelLmo.of(region, settings.options().withMipGap(share < 1e-8 ? 0 : share))) {
            Answer<Vertex> answer = lmo.search(costs, Double.NEGATIVE_INFINITY, deadline.remaining());
            backend = lmo.backend();
            answer.vertex().ifPresent(vertex -> keep(vertex.toArray()));
            bound = Math.max(bound, answer.lowerBound() + constant);
        } catch (RuntimeException thrown) {
            if (thrown instanceof UnboundedRegionException) {
                throw thrown;
            }
            fail(thrown, false);
        }
        nodes++;
        backendCalls++;
        stopped = !watcher.test(standing());
    }

    /** Throws unless a limit comes before the proof that there is a point, or that there is none. */
    private void confirmUnbounded(int[] runaways) {
        bound = Double.NEGATIVE_INFINITY;
        if (best == null) {
            Controls controls = Controls.DEFAULT.withTimeLimit(deadline.remaining());
            long left = settings.maxNodes() == Long.MAX_VALUE ? Long.MAX_VALUE : settings.maxNodes() - nodes;
            IntegerSearch any = new IntegerSearch(
                    Objectives.linear(new double[region.dimension()]),
                    region,
                    new SearchSettings(controls, left, settings.options(), settings.bytes()),
                    standing -> true);
            any.run(null);
            nodes += any.nodes;
            if (any.best == null) {
                abandoned = true;
                return;
            }
        }
        List<String> names =
                Arrays.stream(runaways).limit(5).mapToObj(region::variableName).toList();
        throw new UnboundedRegionException(
                "The objective has no minimum: it keeps falling as " + String.join(", ", names)
                        + (runaways.length > names.size() ? " and others" : "") + " run"
                        + (names.size() == 1 ? "s" : "")
                        + " away. Add a bound.",
                names);
    }

    private InfeasibleRegionException infeasible(boolean emptyRoot) {
        if (emptyRoot) {
            // If even the relaxation is empty, its oracle throws with the names of the conflict.
            try (ModelLmo lmo = ModelLmo.of(region.relaxed(), settings.options())) {
                Duration patience = Deadline.shorter(TIME_FOR_DIAGNOSIS, deadline.remainingWithGrace());
                lmo.search(new double[region.dimension()], Double.NEGATIVE_INFINITY, patience);
            }
        }
        return new InfeasibleRegionException("Region is infeasible: it has no integer point"
                + (ObjectiveTraits.isQuadratic(objective) ? "" : " at which the objective is finite")
                + ". Loosen a constraint, or drop integrality.");
    }
}
