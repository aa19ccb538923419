package org.fw4j.algorithms.internal.run;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fw4j.algorithms.GapKind;
import org.fw4j.algorithms.Progress;
import org.fw4j.algorithms.Status;
import org.fw4j.algorithms.StepKind;
import org.fw4j.algorithms.internal.RunFailure;
import org.fw4j.algorithms.internal.iterate.ActiveSet;
import org.fw4j.algorithms.internal.iterate.Iterate;
import org.fw4j.lmo.Answer;
import org.fw4j.lmo.Vertex;
import org.fw4j.modeling.UnboundedRegionException;
import org.jspecify.annotations.Nullable;

/** Plugs a rule into the loop, replaces it when the run changes course, and makes the result. */
public final class Run<V extends Vertex> implements Loop.Steps {
    private final RunContext<V> context;
    private final Function<RunContext<V>, Rule<V, ?>> rules;
    private final Course<V> course;
    private Rule<V, ?> rule;
    private StallDetector stall = new StallDetector();
    private boolean justStarted = true;

    private Run(RunContext<V> context, Function<RunContext<V>, Rule<V, ?>> rules, Course<V> course) {
        this.context = context;
        this.rules = rules;
        this.course = course;
        rule = rules.apply(context);
    }

    public static <V extends Vertex> RunOutcome<V> of(
            RunContext<V> context,
            Function<RunContext<V>, Rule<V, ?>> rules,
            Course<V> course,
            @Nullable BiPredicate<Progress, Iterate> callback) {
        return new Run<>(context, rules, course).execute(callback);
    }

    private RunOutcome<V> execute(@Nullable BiPredicate<Progress, Iterate> callback) {
        Loop loop = new Loop(
                context.controls(),
                context.deadline(),
                this,
                callback == null ? null : progress -> callback.test(progress, rule.iterate));
        try {
            acceptProofOfStart();
            return result(loop, loop.run());
        } catch (CancellationException cancelled) {
            if (!context.deadline().hasPassed()) {
                throw cancelled;
            }
            return result(loop, Thread.currentThread().isInterrupted() ? Status.STOPPED : Status.TIME_LIMIT);
        } catch (RunFailure failure) {
            String reason = Start.withoutFullStop(String.valueOf(failure.getMessage()));
            throw new RunAborted(
                    "The run failed at iteration " + loop.iterations() + ": " + reason + ".",
                    failure.getCause(),
                    result(loop, Status.FAILED));
        }
    }

    private void acceptProofOfStart() {
        Answer<V> proof = rule.context.start().proof();
        if (proof != null) {
            rule.accept(proof, proof.vertex().isPresent() ? proof.value() : 0);
        }
    }

    /** A new rule knows none of the old one's bounds, which may have held for another box. Returns whether there is one. */
    private boolean restart(@Nullable Start<V> start) {
        if (start != null) {
            rule = rules.apply(context.from(start));
            stall = new StallDetector();
            justStarted = true;
            acceptProofOfStart();
        }
        return start != null;
    }

    @Override
    public boolean plan(int iteration) {
        boolean done = planInBox(iteration);
        while (restart(course.review(rule, done, false))) {
            done = planInBox(iteration);
        }
        if (done && restart(course.withoutBox(rule))) {
            done = planInBox(iteration);
        }
        if (done) {
            rule.certificate.conclude();
        }
        return done;
    }

    private boolean planInBox(int iteration) {
        return inBox(() -> isDoneAfterPlanning(iteration));
    }

    /** Does work that searches the set, and again in a box if that meets a ray. */
    private <T> T inBox(Supplier<T> work) {
        restart(course.beforeSearch(rule));
        try {
            return work.get();
        } catch (UnboundedRegionException ray) {
            restart(course.afterRay(ray, rule));
            return work.get();
        }
    }

    private boolean isDoneAfterPlanning(int iteration) {
        boolean mayBeProved = justStarted;
        justStarted = false;
        if (mayBeProved && isGoodEnough()) {
            return true;
        }
        rule.plan(iteration);
        if (!rule.certificate.isCurrent()) {
            return false;
        }
        stall.noteProof(iteration, rule.iterate.value(), rule.certificate.ownGap());
        if (!isGoodEnough()) {
            return false;
        }
        rule.iterate.settle();
        return isGoodEnough() || isProved();
    }

    @Override
    public StepKind step(int iteration) {
        // A sampled gradient can lead nowhere many times in a row and still be of use the next time.
        boolean informed = rule.certificate.isCurrent() || Double.isNaN(rule.estimatedGap());
        context.firstMove().clear();
        if (restart(course.faceStep(rule, iteration, false))) {
            return StepKind.CORRECTIVE;
        }
        StepKind kind;
        try {
            kind = rule.step(iteration);
        } catch (UnboundedRegionException ray) {
            restart(course.afterRay(ray, rule));
            return StepKind.NONE;
        }
        if (informed || kind != StepKind.NONE) {
            stall.noteStep(kind);
        }
        return kind;
    }

    @Override
    public @Nullable Status obstacle(int iteration) {
        if (!stall.hasStalled(iteration, rule.patience(iteration))) {
            return null;
        }
        String fault = rule.iterate.fault();
        if (fault != null) {
            throw new RunFailure("no step is possible, because just ahead " + fault + ". Check the objective there");
        }
        if (context.oracle().wasCutOff()) {
            return Status.TIME_LIMIT;
        }
        return restart(course.faceStep(rule, iteration, true)) || restart(course.review(rule, false, true))
                ? null
                : Status.STALLED;
    }

    @Override
    public boolean certify() {
        return inBox(() -> (justStarted && isGoodEnough()) || isProved()) && !course.isHeldBack(rule);
    }

    private boolean isProved() {
        rule.certify();
        rule.certificate.conclude();
        return isGoodEnough() || rule.certificate.gap() <= rule.acceptableGap();
    }

    @Override
    public Progress describe(int iteration, double seconds, StepKind lastStep) {
        boolean estimated = !rule.certificate.isCurrent() && !Double.isNaN(rule.estimatedGap());
        ActiveSet<V> set = rule.activeSet();
        return new Progress(
                iteration,
                seconds,
                rule.iterate.value(),
                estimated ? rule.estimatedGap() : rule.certificate.gap(),
                estimated ? GapKind.ESTIMATE : course.gapKind(rule, rule.certificate.gap()),
                lastStep,
                set == null ? 0 : set.vertexCount(),
                context.oracle().calls());
    }

    private boolean isGoodEnough() {
        if (!rule.certificate.isCurrent() || rule.certificate.ownGap() > rule.acceptableGap()) {
            return false;
        }
        rule.certificate.allowForRounding();
        return rule.certificate.ownGap() <= rule.acceptableGap();
    }

    private RunOutcome<V> result(Loop loop, Status status) {
        double[] x = rule.iterate.point();
        double value;
        double gap;
        double[] gradient = new double[x.length];
        try {
            value = rule.iterate.value();
            System.arraycopy(rule.iterate.gradient(), 0, gradient, 0, x.length);
            rule.certificate.conclude();
            gap = rule.certificate.gap();
        } catch (RunFailure | CancellationException notFinite) {
            value = Double.NaN;
            gap = Double.POSITIVE_INFINITY;
            Arrays.fill(gradient, Double.NaN);
        }
        GapKind kind = course.gapKind(rule, gap);
        ActiveSet<V> set = rule.activeSet();
        OracleCaller<V> oracle = context.oracle();
        return new RunOutcome<>(
                x,
                gradient,
                value,
                gap,
                kind,
                kind == GapKind.BOUND || kind == GapKind.BOUND_BY_STRONG_CONVEXITY
                        ? Double.POSITIVE_INFINITY
                        : course.radius(),
                status,
                new RunOutcome.Effort(
                        loop.iterations(),
                        oracle.calls(),
                        oracle.fullCalls(),
                        context.deadline().elapsed()),
                set == null ? null : set.snapshot(),
                oracle.lmo().isIntegerHull(),
                oracle.bestVertex(),
                rule.vertex,
                loop.trace());
    }
}
