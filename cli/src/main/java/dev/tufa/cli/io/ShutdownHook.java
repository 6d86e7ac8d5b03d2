package dev.tufa.cli.io;

/** A JVM shutdown hook, which runs on Ctrl-C or SIGTERM unless it has been removed. */
public final class ShutdownHook {
    private final Thread hook;

    private ShutdownHook(Thread hook) {
        this.hook = hook;
    }

    public static ShutdownHook onStop(Runnable work) {
        Thread hook = new Thread(work, "tufa-stop");
        Runtime.getRuntime().addShutdownHook(hook);
        return new ShutdownHook(hook);
    }

    /** Removes the hook. Returns false if the JVM is already shutting down, in which case the hook runs. */
    public boolean remove() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            return true;
        } catch (IllegalStateException stopping) {
            return false;
        }
    }
}
