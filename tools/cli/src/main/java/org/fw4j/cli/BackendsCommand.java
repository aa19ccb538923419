package org.fw4j.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fw4j.solvers.Backend;
import org.fw4j.solvers.Backends;
import org.fw4j.solvers.SolverOptions;

/** {@code fw4j backends}: what can run here. */
final class BackendsCommand {
    static final Command COMMAND = new Command(
            "backends",
            "",
            "List the solvers, and how to install those that are missing.",
            List.of(),
            List.of(),
            (arguments, terminal, stop) -> run(terminal));

    private BackendsCommand() {}

    private static int run(Terminal terminal) {
        SolverOptions configured = SolverOptions.configured();
        List<List<String>> rows = new ArrayList<>();
        List<String> advice = new ArrayList<>();
        rows.add(List.of(
                "auto", "available", "LP, MILP", "A closed form where one is exact, else the fastest backend present"));
        for (Backend backend : Backends.all()) {
            Optional<String> missing = backend.unavailableReason();
            rows.add(List.of(
                    backend.name(),
                    missing.isEmpty() ? "available" : "missing",
                    (backend.supportsCones() ? "cones, " : "") + (backend.supportsIntegers() ? "LP, MILP" : "LP"),
                    backend.description()));
            missing.ifPresent(reason -> advice.add(backend.name() + ": " + reason));
        }
        new Table(List.of("backend", "status", "solves", "description"), rows, 4).print(terminal.out());
        terminal.out().println();
        advice.forEach(terminal.out()::println);
        terminal.out().println("Configured: " + configured + ".");
        return Exit.SUCCESS;
    }
}
