package dev.tufa.conformance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;

/** How the scenarios of a run ended. */
public final class Report {
    private final List<Entry> failed = new ArrayList<>();
    private final List<Entry> skipped = new ArrayList<>();
    private final SortedSet<String> unlistedMessages = new TreeSet<>();
    private final Refusals refusals = new Refusals();
    private int passed;
    private int leftOut;

    /** A scenario that did not pass, and why. */
    record Entry(String file, int line, String name, String reason) {
        static final Comparator<Entry> ORDER = Comparator.comparing(Entry::file).thenComparing(Entry::line);

        @Override
        public String toString() {
            return file + ":" + line + " " + name + "\n" + reason.indent(4).stripTrailing();
        }
    }

    public Refusals refusals() {
        return refusals;
    }

    synchronized void pass() {
        passed++;
    }

    synchronized void leaveOut() {
        leftOut++;
    }

    /** How many scenarios were not meant for the run's protocol. */
    synchronized int leftOut() {
        return leftOut;
    }

    synchronized void fail(Entry entry) {
        failed.add(entry);
    }

    synchronized void skip(Entry entry) {
        skipped.add(entry);
    }

    /** Notes a quoted message that has no row in the table, so that its reason went unchecked. */
    public synchronized void unlisted(String message) {
        unlistedMessages.add(message);
    }

    synchronized List<String> unlistedMessages() {
        return List.copyOf(unlistedMessages);
    }

    synchronized boolean succeeded() {
        return failed.isEmpty() && passed + skipped.size() > 0;
    }

    synchronized String totals() {
        return passed + " passed, " + failed.size() + " failed, " + skipped.size() + " skipped";
    }

    @Override
    public synchronized String toString() {
        StringJoiner text = new StringJoiner("\n");
        skipped.stream().sorted(Entry.ORDER).forEach(entry -> text.add("DIFFERS " + entry));
        unlistedMessages.forEach(message -> text.add("REASON NOT CHECKED " + message));
        failed.stream().sorted(Entry.ORDER).forEach(entry -> text.add("FAILED " + entry));
        if (leftOut > 0) {
            text.add(leftOut + " left out, as TypeDB does not run them over this protocol");
        }
        return text.add(totals()).toString();
    }
}
