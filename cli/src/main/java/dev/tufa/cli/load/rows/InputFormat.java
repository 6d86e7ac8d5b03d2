package dev.tufa.cli.load.rows;

/** The formats that rows are read from. */
public enum InputFormat {
    CSV,
    TSV,
    JSONL,
    JSON,
    XLSX
}
