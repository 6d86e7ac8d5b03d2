package dev.tufa.trino;

import dev.tufa.api.Settings;
import dev.tufa.testing.Product;
import java.util.List;

/** A tree of stations in Parquet files, with enough of them to spread over the nodes. Station 0 is its root. */
final class Tree {
    static final int STATIONS = 40_000;
    static final String REACH = "match $s isa station, has code 0; let $t in onward($s); reduce $count = count;";

    /** It would take hours. */
    static final String ENDLESS =
            "match $a has height $x; $b has height $y; $c has height $z; $x + $y < $z; reduce $count = count;";

    private static final String NUMBERS =
            " FROM (SELECT a * 200 + b AS n FROM UNNEST(SEQUENCE(0, 199)) AS x (a), UNNEST(SEQUENCE(0, 199)) AS y (b))";
    private static final String SPREAD = " WITH (partitioned_by = ARRAY['part']) AS SELECT ";

    private Tree() {}

    static Product.Tables create() {
        return Cluster.create(
                "hive",
                List.of(
                        "CREATE TABLE station" + SPREAD
                                + "n AS id, CAST(n AS VARCHAR) AS name, n AS height, CURRENT_DATE AS opened, n % 8 AS part"
                                + NUMBERS,
                        "CREATE TABLE track" + SPREAD
                                + "(n - 1) / 200 AS start_id, n AS finish_id, 1.0 AS fare, n % 8 AS part" + NUMBERS
                                + " WHERE n > 0"));
    }

    /** Settings under a user of their own, by which the cluster's statistics tell their queries from all others. */
    static Settings settings(Product.Tables tables, String user) {
        return tables.settings().withUser(user).withTransientSchema(Railway.MAPPING);
    }

    /** The nodes that have tasks of a user's queries, among those that meet a condition. */
    static List<String> nodes(String user, String condition) {
        return Cluster.column(
                "SELECT DISTINCT t.node_id FROM system.runtime.tasks t JOIN system.runtime.queries q ON q.query_id = t.query_id WHERE q.\"user\" = '%s' AND %s"
                        .formatted(user, condition));
    }
}
