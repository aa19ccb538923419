package org.fw4j.cli;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.apache.commons.cli.Option;
import org.fw4j.algorithms.BranchAndBound;
import org.fw4j.algorithms.FrankWolfe;
import org.fw4j.algorithms.StepSize;
import org.fw4j.cli.Catalog.Choice;
import org.fw4j.cli.Methods.Algorithm;
import org.fw4j.solvers.SolverOptions;
import org.jspecify.annotations.Nullable;

/** The options that choose a method and say when it stops. What is left out keeps the library's default. */
final class MethodOptions {
    private static final Option ALGORITHM = Command.option("algorithm", "NAME", oneOf(Methods.ALGORITHMS));
    private static final Option STEP =
            Command.option("step", "NAME", oneOf(Methods.STEPS) + " Default: exact, or a stochastic method's own.");
    private static final Option TOLERANCE = Command.option("tolerance", "E", "Stop at a gap of E. Default: 1e-7.");
    private static final Option RELATIVE_TOLERANCE =
            Command.option("relative-tolerance", "E", "Also stop at a gap of E times |objective|. Default: 1e-9.");
    private static final Option MAX_ITERATIONS =
            Command.option("max-iterations", "N", "Stop after N iterations. Default: 10000.");
    private static final Option TIME_LIMIT =
            Command.option("time-limit", "SECONDS", "Stop a run after this long. Default: never.");
    static final List<Option> ALL = List.of(ALGORITHM, STEP, TOLERANCE, RELATIVE_TOLERANCE, MAX_ITERATIONS, TIME_LIMIT);

    private final @Nullable String algorithm;
    private final @Nullable String step;
    private final @Nullable Double tolerance;
    private final @Nullable Double relativeTolerance;
    private final @Nullable Integer maxIterations;
    private final @Nullable Double timeLimit;

    MethodOptions(Arguments arguments) {
        algorithm = arguments.text(ALGORITHM);
        step = arguments.text(STEP);
        tolerance = arguments.nonNegative(TOLERANCE);
        relativeTolerance = arguments.nonNegative(RELATIVE_TOLERANCE);
        maxIterations = arguments.count(MAX_ITERATIONS);
        timeLimit = arguments.nonNegative(TIME_LIMIT);
    }

    /** Checks the names now; the method itself is made once the task is known. */
    Choice<Algorithm> choose(String defaultAlgorithm) {
        Choice<Algorithm> chosen = Methods.ALGORITHMS.choose(Objects.requireNonNullElse(algorithm, defaultAlgorithm));
        Choice<StepSize> chosenStep = step == null ? null : Methods.STEPS.choose(step);
        return new Choice<>(chosen.label(), task -> {
            Algorithm made = chosen.make(task);
            FrankWolfe method = limited(made.method());
            return new Algorithm(chosenStep == null ? method : method.stepSize(chosenStep.make(task)), made.wrapper());
        });
    }

    /** Returns the search of {@code --integer}, whose iterations are its nodes. */
    BranchAndBound search(SolverOptions options) {
        if ((algorithm != null && !algorithm.equalsIgnoreCase("auto")) || step != null) {
            throw new IllegalArgumentException("--integer has a method of its own. Leave out --algorithm and --step.");
        }
        BranchAndBound search = BranchAndBound.auto().backend(options).timeLimit(timeLimit());
        search = tolerance == null ? search : search.tolerance(tolerance);
        search = relativeTolerance == null ? search : search.relativeTolerance(relativeTolerance);
        return maxIterations == null ? search : search.maxNodes(maxIterations);
    }

    Duration timeLimit() {
        return duration(timeLimit == null ? Double.POSITIVE_INFINITY : timeLimit);
    }

    /** Passes the time limit to solves that happen outside a run. */
    SolverOptions limit(SolverOptions options) {
        return timeLimit == null || options.timeLimit().compareTo(duration(timeLimit)) < 0
                ? options
                : options.withTimeLimit(duration(timeLimit));
    }

    private FrankWolfe limited(FrankWolfe unlimited) {
        FrankWolfe method = tolerance == null ? unlimited : unlimited.tolerance(tolerance);
        method = relativeTolerance == null ? method : method.relativeTolerance(relativeTolerance);
        method = maxIterations == null ? method : method.maxIterations(maxIterations);
        return timeLimit == null ? method : method.timeLimit(duration(timeLimit));
    }

    private static String oneOf(Catalog<?> catalog) {
        return "One of " + String.join(", ", catalog.forms()) + ".";
    }

    private static Duration duration(double seconds) {
        return Duration.ofNanos((long) (seconds * 1e9));
    }
}
