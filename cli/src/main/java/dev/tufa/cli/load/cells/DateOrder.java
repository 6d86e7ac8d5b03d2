package dev.tufa.cli.load.cells;

/** Which comes first in a date whose year comes last. */
public enum DateOrder {
    DMY,
    MDY
}
