package org.fw4j.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.cli.Option;
import org.fw4j.algorithms.BranchAndBound;
import org.fw4j.algorithms.FrankWolfe;
import org.fw4j.algorithms.GapKind;
import org.fw4j.algorithms.Progress;
import org.fw4j.algorithms.Result;
import org.fw4j.algorithms.RunFailedException;
import org.fw4j.algorithms.Status;
import org.fw4j.cli.Catalog.Choice;
import org.fw4j.cli.Methods.Algorithm;
import org.fw4j.lmo.Lmo;
import org.fw4j.lmo.ModelLmo;
import org.fw4j.lmo.Vertex;
import org.fw4j.modeling.ModelFiles;
import org.fw4j.solvers.Backends;
import org.fw4j.solvers.SolverOptions;
import org.jspecify.annotations.Nullable;

/** {@code fw4j solve}: one run on a model file. */
final class SolveCommand {
    private static final int ROWS_IN_TEXT = 20;
    private static final int ROWS_IN_REPORT = 200;
    private static final Duration LEAST_TIME_FOR_MULTIPLIERS = Duration.ofSeconds(10);

    private static final Option BACKEND =
            Command.option("backend", "NAME", "One of 'fw4j backends', or auto. Default: as configured, else auto.");
    private static final Option INTEGER = Command.flag(
            "integer", "Find the best integer point, by branch and bound. --max-iterations then limits its nodes.");
    private static final Option SOLUTION =
            Command.option("solution", "FILE.csv", "Write the point as name,value rows.");
    private static final Option REPORT =
            Command.option("report", "FILE.html", "Write a page with the result and plots.");
    private static final Option JSON = Command.flag("json", "Print the result as one JSON object.");

    static final Command COMMAND = new Command(
            "solve",
            "MODEL",
            "Optimise a model's objective, or project a point on its region.",
            List.of(
                    "MODEL is an MPS, QPS or LP file, gzipped or not.",
                    "The default algorithm is auto, which picks one. Ctrl-C prints the point reached so far."),
            Command.join(ModelOptions.ALL, MethodOptions.ALL, INTEGER, BACKEND, SOLUTION, REPORT, JSON),
            (arguments, terminal, stop) -> new SolveCommand(arguments, terminal, stop).run());

    private final Path model;
    private final ModelOptions modelOptions;
    private final MethodOptions methodOptions;
    private final boolean integer;
    private final @Nullable String backend;
    private final @Nullable Path solution;
    private final @Nullable Path report;
    private final boolean json;
    private final Terminal terminal;
    private final StopRequest stop;

    private SolveCommand(Arguments arguments, Terminal terminal, StopRequest stop) {
        model = Path.of(arguments.operand());
        modelOptions = new ModelOptions(arguments);
        methodOptions = new MethodOptions(arguments);
        integer = arguments.has(INTEGER);
        backend = arguments.text(BACKEND);
        solution = arguments.path(SOLUTION);
        report = arguments.path(REPORT);
        json = arguments.has(JSON);
        this.terminal = terminal;
        this.stop = stop;
    }

    private int run() throws IOException {
        Choice<Algorithm> algorithm = methodOptions.choose(FrankWolfe.auto().name());
        SolverOptions options = solverOptions();
        OutputFiles files = new OutputFiles(terminal, modelOptions.inputs(model));
        files.reserve("--solution", solution);
        files.reserve("--report", report);
        if (integer) {
            return solveInteger(options, files);
        }

        Solved solved;
        try (Heartbeat heartbeat = new Heartbeat(terminal.err(), "reading " + model)) {
            Task task = modelOptions.task(model, terminal);
            solved = solve(task, algorithm, options, heartbeat);
        }
        solved.result().ifPresent(result -> save(solved, result, files));
        if (json) {
            Json.print(terminal.out(), solved::writeFields);
            solved.pointerToInteger().ifPresent(terminal.err()::println);
        } else {
            solved.summary(ROWS_IN_TEXT).print(terminal.out());
        }
        return files.exitStatus(Exit.of(solved.status()));
    }

    private int solveInteger(SolverOptions options, OutputFiles files) throws IOException {
        if (modelOptions.relax) {
            throw new IllegalArgumentException("--relax drops integrality and --integer keeps it. Give one of them.");
        }
        BranchAndBound search = methodOptions.search(options);
        Task task;
        IntegerSolve solved;
        try (Heartbeat heartbeat = new Heartbeat(terminal.err(), "reading " + model)) {
            task = modelOptions.task(model, terminal);
            solved = new IntegerSolve(task, search, methodOptions.timeLimit(), heartbeat, stop);
        }
        solved.result().failure().ifPresent(failure -> Exit.report(failure, terminal));
        if (solved.result().hasPoint()) {
            files.write(
                    solution,
                    file -> ModelFiles.writePoint(
                            file, task.region(), solved.result().x()));
            files.write(
                    report,
                    file -> solved.summary(ROWS_IN_REPORT)
                            .report("fw4j solve " + task.name(), solved.plot())
                            .write(file));
        }
        if (json) {
            Json.print(terminal.out(), solved::writeFields);
        } else {
            solved.summary(ROWS_IN_TEXT).print(terminal.out());
        }
        return files.exitStatus(Exit.of(solved.status()));
    }

    private SolverOptions solverOptions() {
        SolverOptions configured = SolverOptions.configured();
        SolverOptions options = backend == null ? configured : configured.withBackend(backend);
        if (!options.backend().equals("auto")) {
            // A misspelt name should not wait for a large model to be read.
            Backends.named(options.backend());
        }
        return options;
    }

    private Solved solve(Task task, Choice<Algorithm> choice, SolverOptions options, Heartbeat heartbeat) {
        Algorithm algorithm = choice.make(task);
        FrankWolfe watched = algorithm.method().callback(state -> {
            Progress progress = state.progress();
            heartbeat.show(() -> describe(task, progress));
            return true;
        });
        FrankWolfe method = report == null ? watched : watched.keepTrace();

        heartbeat.show(() -> "loading the region into its oracle");
        ModelLmo oracle = ModelLmo.of(task.region(), options);
        String backendName = oracle.backend();
        try (SupervisedLmo supervised = new SupervisedLmo(oracle, oracle::close)) {
            // A closed form always returns promptly, and its calls are too short to be worth a change of thread.
            Lmo<Vertex> lmo = algorithm.wrapper().apply(backendName.equals("closed-form") ? oracle : supervised);
            heartbeat.show(() -> "looking for a first point and bound with " + backendName);
            long start = System.nanoTime();
            Status status;
            Optional<Result<?>> result;
            try {
                result = Optional.of(stop.interruptibly(() -> method.minimize(task.objective(), lmo)));
                status = result.get().status();
            } catch (RunFailedException e) {
                if (e.status() == Status.FAILED && e.lastResult().isEmpty()) {
                    throw e;
                }
                Exit.report(e, terminal);
                result = e.lastResult();
                status = e.status();
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            // They cost one more LP, for which a run that was cut off has no time.
            boolean finished =
                    status == Status.CONVERGED || status == Status.STALLED || status == Status.ITERATION_LIMIT;
            Duration patience = LEAST_TIME_FOR_MULTIPLIERS.plusNanos(System.nanoTime() - start);
            Optional<Map<String, Double>> multipliers = result.filter(last -> json && finished)
                    .flatMap(last -> supervised.attempt(() -> oracle.multipliers(last.gradient()), patience));
            String ran = choice.label().equals(FrankWolfe.auto().name())
                    ? result.map(Result::method).orElse(choice.label())
                    : choice.label();
            return new Solved(task, ran, oracle.backend(), oracle.explain(), status, seconds, result, multipliers);
        }
    }

    private void save(Solved solved, Result<?> result, OutputFiles files) {
        files.write(solution, file -> ModelFiles.writePoint(file, solved.task().region(), result.x()));
        files.write(report, file -> {
            Task task = solved.task();
            solved.summary(ROWS_IN_REPORT)
                    .report("fw4j solve " + task.name(), task.plot(Map.of(solved.algorithm(), result.trace())))
                    .write(file);
        });
    }

    private static String describe(Task task, Progress progress) {
        return "iteration " + progress.iteration() + ", objective " + Numbers.value(task.shown(progress.value()))
                + (progress.gapKind() == GapKind.ESTIMATE ? ", estimated gap " : ", gap ")
                + Numbers.gap(progress.gap()) + ", " + Numbers.count(progress.oracleCalls(), "oracle call");
    }
}
