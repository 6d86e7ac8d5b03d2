package dev.tufa.cli.tqls;

import java.util.function.Consumer;

/** What one command of a checked script does, and the line to blame if that fails. */
record Step(Line line, Consumer<Session> action) {}
