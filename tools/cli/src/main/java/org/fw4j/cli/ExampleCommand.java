package org.fw4j.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.cli.Option;
import org.fw4j.examples.Example;
import org.fw4j.examples.Examples;

/** {@code fw4j example}: lists or runs the worked examples. */
final class ExampleCommand {
    private static final Option DATA = Command.option("data", "PATH", "Its input, in place of the built-in one.");
    private static final Option OUT = Command.option("out", "FOLDER", "Where plots and traces go. Default: fw4j-out.");

    static final Command COMMAND = new Command(
            "example",
            "[NAME]",
            "Run a worked example, or list them.",
            List.of(),
            List.of(DATA, OUT),
            (arguments, terminal, stop) -> run(arguments, terminal));

    private ExampleCommand() {}

    private static int run(Arguments arguments, Terminal terminal) throws IOException {
        String name = arguments.hasOperand() ? arguments.operand() : null;
        Path data = arguments.path(DATA);
        Path out = Objects.requireNonNullElse(arguments.path(OUT), Path.of("fw4j-out"));
        List<Example> examples = Examples.all();
        String choices = String.join(", ", examples.stream().map(Example::name).toList());
        if (name == null && data != null) {
            throw new IllegalArgumentException("--data needs the name of an example: one of " + choices + ".");
        }
        if (name == null) {
            list(examples, terminal);
            return Exit.SUCCESS;
        }
        Example example = examples.stream()
                .filter(candidate -> candidate.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("Unknown example '" + name + "'. Choose one of " + choices + "."));
        if (data != null && !Files.exists(data)) {
            throw new NoSuchFileException(data.toString());
        }
        OutputFiles.checkFolder("--out", out);
        example.run(Optional.ofNullable(data), out, terminal.liveOut(), terminal.err());
        return Exit.SUCCESS;
    }

    private static void list(List<Example> examples, Terminal terminal) {
        List<List<String>> rows = examples.stream()
                .map(example -> List.of(example.name(), example.summary()))
                .toList();
        new Table(List.of("example", "what it shows"), rows, 2).print(terminal.out());
        terminal.out().println();
        terminal.out().println("Run one with 'fw4j example NAME'.");
    }
}
