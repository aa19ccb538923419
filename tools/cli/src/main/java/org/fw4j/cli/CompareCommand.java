package org.fw4j.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.cli.Option;
import org.fw4j.algorithms.Comparison;
import org.fw4j.algorithms.FrankWolfe;
import org.fw4j.cli.Catalog.Choice;
import org.fw4j.cli.Methods.Algorithm;
import org.fw4j.lmo.ModelLmo;
import org.fw4j.lmo.Replay;
import org.fw4j.modeling.Region;
import org.fw4j.solvers.Backends;
import org.fw4j.solvers.SolverOptions;
import org.jspecify.annotations.Nullable;

/** {@code fw4j compare}: one problem through the closed form and the backends. */
final class CompareCommand {
    private static final String SETS = "birkhoff, transport, simplex, l1, ksparse or box";
    private static final int RANDOM_DIRECTIONS = 16;

    private static final Option SIZE = Command.option(
            "size", "N", "The dimension of a named set; for birkhoff and transport, the side of the matrix.");
    private static final Option BACKENDS =
            Command.option("backend", "NAME,...", "The backends to run. Default: each available solver library.");
    private static final Option REPORT =
            Command.option("report", "FILE.html", "Write a page with the table and plots.");
    private static final Option JSON = Command.flag("json", "Print the table as one JSON object.");

    static final Command COMMAND = new Command(
            "compare",
            "SET|MODEL",
            "Time a closed form and the backends, and check that they agree.",
            List.of(
                    "SET is " + SETS + ", and MODEL a model file.",
                    "The default algorithm is lazy-fully-corrective. Limits apply to each row."),
            Command.join(ModelOptions.ALL, MethodOptions.ALL, SIZE, BACKENDS, REPORT, JSON),
            (arguments, terminal, stop) -> new CompareCommand(arguments, terminal).run());

    private final String subject;
    private final ModelOptions modelOptions;
    private final MethodOptions methodOptions;
    private final @Nullable Integer size;
    private final List<String> backends;
    private final @Nullable Path report;
    private final boolean json;
    private final Terminal terminal;

    private CompareCommand(Arguments arguments, Terminal terminal) {
        subject = arguments.operand();
        modelOptions = new ModelOptions(arguments);
        methodOptions = new MethodOptions(arguments);
        size = arguments.count(SIZE);
        backends = arguments.list(BACKENDS);
        report = arguments.path(REPORT);
        json = arguments.has(JSON);
        this.terminal = terminal;
    }

    private int run() throws IOException {
        Choice<Algorithm> algorithm =
                methodOptions.choose(FrankWolfe.lazyFullyCorrective().name());
        if (algorithm.label().startsWith("lazy-bounded")) {
            throw new IllegalArgumentException("compare chooses the caches itself. Use --algorithm lazy.");
        }
        Optional<StandardSet> set = StandardSet.named(subject);
        checkSubject(set.isPresent());
        OutputFiles files = new OutputFiles(terminal, set.isPresent() ? List.of() : modelOptions.inputs(model()));
        files.reserve("--report", report);

        Compared compared;
        try (Heartbeat heartbeat = new Heartbeat(terminal.err(), "preparing " + subject)) {
            Task task = set.isPresent() ? set.get().task(sizeOf(set.get())) : modelOptions.task(model(), terminal);
            FrankWolfe method = algorithm.make(task).method();
            Comparison empty = Comparison.of(report == null ? method : method.keepTrace(), task.objective());
            SolverOptions options = methodOptions.limit(SolverOptions.configured());
            Comparison closedForm =
                    set.isPresent() ? withSet(empty, set.get(), task) : withRecognized(empty, task.region(), options);
            Comparison all = withBackends(closedForm, task.region(), options);
            compared = new Compared(task, algorithm.label(), all.run(row -> heartbeat.show(() -> "running " + row)));
        }
        show(compared, files);
        return files.exitStatus(compared.exitStatus());
    }

    private void checkSubject(boolean isSet) {
        if (isSet && modelOptions.anyGiven()) {
            throw new IllegalArgumentException("--target, --relax and --box are for a model file, not a named set.");
        }
        if (!isSet && !Files.exists(model())) {
            throw new IllegalArgumentException("'" + subject + "' is neither a file nor a set. Choose " + SETS + ".");
        }
        if (size != null && !isSet) {
            throw new IllegalArgumentException("--size is for a named set. A model file has its own size.");
        }
        if (size != null && size == 0) {
            throw new IllegalArgumentException("--size must be at least 1.");
        }
    }

    private Comparison withSet(Comparison comparison, StandardSet set, Task task) {
        // Any direction has a minimum over these sets, which is not so for a model file.
        return comparison
                .oracle("closed-form", () -> set.oracle(sizeOf(set)))
                .replay(Replay.random(task.region().dimension(), RANDOM_DIRECTIONS, 0));
    }

    private static Comparison withRecognized(Comparison comparison, Region region, SolverOptions options) {
        SolverOptions auto = options.withBackend("auto");
        try (ModelLmo trial = ModelLmo.of(region, auto)) {
            return trial.backend().equals("closed-form")
                    ? comparison.oracle("closed-form", () -> ModelLmo.of(region, auto))
                    : comparison;
        }
    }

    private Comparison withBackends(Comparison comparison, Region region, SolverOptions options) {
        if (backends.isEmpty()) {
            return comparison.backends(region, options);
        }
        Comparison more = comparison;
        for (String name : backends) {
            SolverOptions named = options.withBackend(name);
            // Refuses now a backend that is unknown, missing or unsuitable.
            Backends.select(region, named);
            more = more.oracle(named.backend(), () -> ModelLmo.of(region, named));
        }
        return more;
    }

    private void show(Compared compared, OutputFiles files) throws IOException {
        Summary summary = compared.summary();
        Task task = compared.task();
        files.write(
                report,
                file -> summary.report("fw4j compare " + task.name(), task.plot(compared.traces()))
                        .write(file));
        if (!json) {
            summary.print(terminal.out());
            return;
        }
        Json.print(terminal.out(), compared::writeFields);
        if (compared.exitStatus() != Exit.SUCCESS) {
            summary.remarks().forEach(terminal::error);
        }
    }

    private Path model() {
        return Path.of(subject);
    }

    private int sizeOf(StandardSet set) {
        return Objects.requireNonNullElse(size, set.defaultSize());
    }
}
