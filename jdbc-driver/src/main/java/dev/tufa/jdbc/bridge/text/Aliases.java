package dev.tufa.jdbc.bridge.text;

/** Makes the table aliases of one statement. No name of the user's reaches the backend as an alias. */
public final class Aliases {
    private int count;

    public String next() {
        count++;
        return "b" + count;
    }
}
