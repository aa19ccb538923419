package org.fw4j.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The entry point of the command. */
public final class Main {
    private static final List<Command> COMMANDS =
            List.of(SolveCommand.COMMAND, CompareCommand.COMMAND, ExampleCommand.COMMAND, BackendsCommand.COMMAND);

    private Main() {}

    /**
     * Runs the command and exits with its status.
     *
     * @param args the command line
     */
    public static void main(String[] args) {
        Terminal terminal = takeOverProcess();
        StopRequest stop = new StopRequest(terminal);
        stop.listenForSignals();
        System.exit(run(terminal, stop, args));
    }

    static Terminal takeOverProcess() {
        // This covers the messages of the JDK and of libraries too.
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
        return Terminal.ofProcess();
    }

    static int run(Terminal terminal, StopRequest stop, String... args) {
        int status;
        try {
            status = dispatch(List.of(args), terminal, stop);
        } catch (IOException | RuntimeException | Error e) {
            status = Exit.report(e, terminal);
        }
        if (terminal.out().checkError()) {
            terminal.error("Could not write all of the result to standard output.");
            return Exit.BAD_INPUT;
        }
        return status;
    }

    private static int dispatch(List<String> words, Terminal terminal, StopRequest stop) throws IOException {
        if (words.isEmpty()) {
            printHelp(terminal.err());
            return Exit.BAD_INPUT;
        }
        switch (words.get(0)) {
            case "-h", "--help" -> printHelp(terminal.out());
            case "--version" -> terminal.out().println("fw4j " + version());
            default -> {
                Command command = command(words.get(0));
                Arguments arguments = new Arguments(command, words.subList(1, words.size()));
                if (!arguments.has(Command.HELP)) {
                    return command.action().run(arguments, terminal, stop);
                }
                command.printHelp(terminal.out());
            }
        }
        return Exit.SUCCESS;
    }

    private static Command command(String name) {
        for (Command command : COMMANDS) {
            if (command.name().equals(name)) {
                return command;
            }
        }
        throw new IllegalArgumentException("Unknown command '" + name + "'. Choose one of "
                + String.join(", ", COMMANDS.stream().map(Command::name).toList()) + ".\nSee 'fw4j --help'.");
    }

    private static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    private static void printHelp(PrintStream out) {
        out.println("Usage: fw4j COMMAND [OPTIONS]");
        out.println("Minimises a smooth function over a convex set with Frank-Wolfe methods.");
        out.println();
        COMMANDS.forEach(command -> Command.printEntry(out, command.name(), command.summary()));
        Command.printEntry(out, "-h, --help", "Show this help or, after a command, its options.");
        Command.printEntry(out, "--version", "Show the version.");
        out.println();
        out.println(
                "Exit status: 0 converged, 1 stopped short of the tolerance, 2 bad input or usage, 3 infeasible or");
        out.println("unbounded, 4 backend missing or failed.");
    }
}
