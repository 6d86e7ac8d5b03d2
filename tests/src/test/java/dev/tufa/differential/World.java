package dev.tufa.differential;

/**
 * What a seed says of its world. Any four seeds in a row give every combination.
 *
 * @param seed draws the schema, the data and the tables
 */
record World(long seed) {
    /** Whether most entities lie along one long path of edges. */
    boolean isChained() {
        return Math.floorMod(seed, 2) == 0;
    }

    /** Whether the entities and edges are rows of the user's own tables. */
    boolean isMapped() {
        return Math.floorMod(seed, 4) >= 2;
    }
}
