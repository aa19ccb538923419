package org.fw4j.solvers.glpk;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fw4j.solvers.BackendException;
import org.fw4j.solvers.SolverOptions;
import org.jspecify.annotations.Nullable;

/** Finds GLPK-Java's jar and native library: where configured, on the JVM's own paths, or in the usual folders. */
final class GlpkInstallation {
    static final String JNI_CLASS = "org.gnu.glpk.GLPKJNI";

    private static final String HOW_TO_INSTALL = " Install GLPK-Java (on Debian and Ubuntu: apt-get install"
            + " libglpk-java), or set fw4j.glpk.jar and fw4j.glpk.library to its two files.";
    private static final List<String> USUAL_JARS = List.of(
            "/usr/share/java/glpk-java.jar",
            "/usr/local/share/java/glpk-java.jar",
            "/opt/homebrew/share/java/glpk-java.jar");
    private static final List<String> USUAL_LIBRARY_FOLDERS = List.of(
            "/usr/lib/" + System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux-gnu/jni",
            "/usr/lib/jni",
            "/usr/lib64/jni",
            "/usr/local/lib/jni",
            "/usr/local/lib64/jni",
            "/opt/homebrew/lib/jni");

    private static @Nullable ClassLoader loader;
    /** A native library belongs to one class loader for good, so a failed attempt is not repeated. */
    private static @Nullable String linkFailure;

    private GlpkInstallation() {}

    static synchronized Optional<String> problem() {
        if (loader == null && linkFailure == null) {
            try {
                return link(SolverOptions.setting("glpk.jar"), SolverOptions.setting("glpk.library"));
            } catch (BackendException e) {
                return Optional.of(e.getMessage() + HOW_TO_INSTALL);
            }
        }
        return Optional.ofNullable(linkFailure);
    }

    private static Optional<String> link(Optional<String> configuredJar, Optional<String> configuredLibrary) {
        Optional<ClassLoader> shared =
                configuredJar.isEmpty() && configuredLibrary.isEmpty() ? linkOnClassPath() : Optional.empty();
        ClassLoader chosen = shared.orElseGet(() -> open(configuredJar, configuredLibrary));
        try {
            if (chosen instanceof PrivateLoader isolated) {
                isolated.link();
            }
            loader = chosen;
            Glpk.link();
        } catch (BackendException e) {
            linkFailure = e.getMessage();
        } catch (IOException | ReflectiveOperationException | LinkageError e) {
            linkFailure = "GLPK-Java cannot be loaded: " + e.getMessage() + "." + HOW_TO_INSTALL;
        }
        return Optional.ofNullable(linkFailure);
    }

    /** The application may use GLPK-Java too, and must then keep its library. */
    private static Optional<ClassLoader> linkOnClassPath() {
        // A reference to a caller-sensitive method is slow to link.
        Optional<ClassLoader> holder = onClassPath().map(type -> type.getClassLoader());
        Optional<Path> library = libraryIn(libraryPath());
        if (holder.isEmpty() || library.isEmpty()) {
            return Optional.empty();
        }
        try {
            if (holder.get().equals(GlpkInstallation.class.getClassLoader())) {
                // GLPK-Java would print a failure.
                System.load(library.get().toAbsolutePath().toString());
            }
            Class.forName(JNI_CLASS, true, holder.get());
            return holder;
        } catch (ClassNotFoundException | LinkageError e) {
            // An earlier deployment may have the library. A private loader gets round that, or reports the cause.
            return Optional.empty();
        }
    }

    static synchronized ClassLoader loader() {
        if (loader == null) {
            throw new IllegalStateException("Load the region through Backend.load, which finds GLPK-Java first.");
        }
        return loader;
    }

    /** Whether other code in this JVM may call GLPK too. */
    static boolean isShared() {
        return !(loader() instanceof PrivateLoader isolated) || isolated.hasNeighbor();
    }

    /** Loads no native code, and throws a BackendException that says which file is missing. */
    static PrivateLoader open(Optional<String> configuredJar, Optional<String> configuredLibrary) {
        URL jar = configuredJar
                .map(GlpkInstallation::configuredJar)
                .or(() -> onClassPath()
                        .map(type -> type.getProtectionDomain().getCodeSource())
                        .map(CodeSource::getLocation))
                .or(() -> firstFile(USUAL_JARS.stream()).map(GlpkInstallation::url))
                .orElseThrow(() -> new BackendException("glpk-java.jar was not found."));
        List<String> folders = new ArrayList<>(libraryPath());
        folders.addAll(USUAL_LIBRARY_FOLDERS);
        Path library = configuredLibrary
                .map(GlpkInstallation::configuredLibrary)
                .or(() -> libraryIn(folders))
                .orElseThrow(() -> new BackendException("GLPK-Java's native library was not found."));
        PrivateLoader isolated = new PrivateLoader(jar, library);
        if (isolated.getResource(JNI_CLASS.replace('.', '/') + ".class") == null) {
            throw new BackendException(jar.getPath() + " is not the jar of GLPK-Java.");
        }
        return isolated;
    }

    private static List<String> libraryPath() {
        return List.of(System.getProperty("java.library.path", "").split(File.pathSeparator, -1));
    }

    private static Optional<Class<?>> onClassPath() {
        try {
            return Optional.of(Class.forName(JNI_CLASS, false, GlpkInstallation.class.getClassLoader()));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
    }

    private static URL configuredJar(String setting) {
        return url(firstFile(Stream.of(setting, setting + "/glpk-java.jar"))
                .orElseThrow(() -> new BackendException("fw4j.glpk.jar is " + setting + ", but no jar is there.")));
    }

    private static Path configuredLibrary(String setting) {
        return firstFile(Stream.of(setting))
                .or(() -> libraryIn(List.of(setting)))
                .orElseThrow(
                        () -> new BackendException("fw4j.glpk.library is " + setting + ", but no library is there."));
    }

    private static Optional<Path> libraryIn(List<String> folders) {
        // The second name is that of the Windows build.
        return firstFile(folders.stream()
                .filter(folder -> !folder.isEmpty())
                .flatMap(folder -> Stream.of("glpk_java", "glpk_4_65_java")
                        .map(name -> folder + File.separator + System.mapLibraryName(name))));
    }

    private static Optional<Path> firstFile(Stream<String> candidates) {
        return candidates
                .map(File::new)
                .filter(File::isFile)
                .map(File::toPath)
                .filter(Files::isReadable)
                .findFirst();
    }

    private static URL url(Path file) {
        try {
            return file.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new BackendException(file + " cannot be opened.", e);
        }
    }
}
