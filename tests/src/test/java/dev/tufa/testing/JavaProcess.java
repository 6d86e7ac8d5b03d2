package dev.tufa.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts a class in a JVM of its own. */
public final class JavaProcess {
    private JavaProcess() {}

    /** The {@code java} command of the running JVM. */
    public static String command() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** A process that runs {@code main} on the class path of the running JVM. */
    public static ProcessBuilder of(List<String> options, Class<?> main, List<String> arguments) {
        List<String> words = new ArrayList<>();
        words.add(command());
        words.addAll(options);
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        words.addAll(arguments);
        return new ProcessBuilder(words);
    }
}
