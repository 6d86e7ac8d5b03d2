package dev.tufa.mapping.layout;

/** Writes exact names as SQL, which every backend quotes alike. */
public final class Identifiers {
    private Identifiers() {}

    /** A name as it goes into a statement. */
    public static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** The name of an object in an SQL schema. */
    public static String qualified(String sqlSchema, String name) {
        return quote(sqlSchema) + "." + quote(name);
    }
}
