package org.fw4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;

/** Where the command writes: results to {@code out}, progress and errors to {@code err}. */
record Terminal(PrintStream out, PrintStream err) {
    /**
     * Takes over the process's streams, in UTF-8. The launcher passes them as descriptors of their own, so that nothing
     * which the JVM or a native solver prints can get among the results.
     */
    static Terminal ofProcess() {
        // A result goes out in one piece, so that a reader such as head cannot close the pipe in the middle of it.
        Terminal terminal = new Terminal(
                new PrintStream(open("fw4j.cli.out", FileDescriptor.out), false, UTF_8),
                new PrintStream(open("fw4j.cli.err", FileDescriptor.err), true, UTF_8));
        System.setOut(terminal.err);
        System.setErr(terminal.err);
        return terminal;
    }

    /** Keeps a name from a file from moving the cursor or breaking a line. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    /** Returns standard output for results that come line by line. */
    PrintStream liveOut() {
        return new PrintStream(out, true, UTF_8);
    }

    void error(String message) {
        err.println("fw4j: "
                + String.join("\n", message.lines().map(Terminal::printable).toList()));
    }

    void warn(String message) {
        error("warning: " + message);
    }

    private static OutputStream open(String property, FileDescriptor standard) {
        Integer number = Integer.getInteger(property);
        FileDescriptor descriptor = number == null ? standard : descriptor(number);
        return new BufferedOutputStream(new FileOutputStream(descriptor));
    }

    // Opening /dev/fd/N would do for a terminal, but not for a socket or a file that others also write to.
    private static FileDescriptor descriptor(int number) {
        try {
            Constructor<FileDescriptor> constructor = FileDescriptor.class.getDeclaredConstructor(int.class);
            constructor.setAccessible(true);
            return constructor.newInstance(number);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(
                    "This JVM cannot use the launcher's streams. Start org.fw4j.cli.Main with java itself.", e);
        }
    }
}
