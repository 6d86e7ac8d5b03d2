package dev.tufa.cli.io;

/** Work to do if the process is told to stop, as by Ctrl-C. */
public final class Shutdown {
    private final Thread hook;

    private Shutdown(Thread hook) {
        this.hook = hook;
    }

    public static Shutdown onStop(Runnable work) {
        Thread hook = new Thread(work, "tufa-stop");
        Runtime.getRuntime().addShutdownHook(hook);
        return new Shutdown(hook);
    }

    /** Calls the work off. False means too late: the process is stopping, and the work runs. */
    public boolean forget() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            return true;
        } catch (IllegalStateException stopping) {
            return false;
        }
    }
}
