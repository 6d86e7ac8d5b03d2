package dev.tufa.jdbc.metadata;

/** The name and version that the driver reports. */
public final class Product {
    public static final String NAME = "Tufa";
    public static final int MAJOR_VERSION = 0;
    public static final int MINOR_VERSION = 1;
    public static final String VERSION = MAJOR_VERSION + "." + MINOR_VERSION + ".0";

    private Product() {}
}
