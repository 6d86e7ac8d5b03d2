package dev.tufa.syntax.tree;

/** A type in a pattern: its label, or a variable that ranges over types. */
public sealed interface TypeReference extends Node permits Label, VariableName {}
