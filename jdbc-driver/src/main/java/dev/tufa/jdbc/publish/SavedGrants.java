package dev.tufa.jdbc.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tufa.jdbc.backend.Grant;
import dev.tufa.runtime.spi.TransactionContext;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps the grants on removed objects in the catalog, until the same SQL schema is published to again. */
final class SavedGrants {
    private static final String SETTING = "published-grants:";

    private SavedGrants() {}

    static void save(TransactionContext context, String sqlSchema, List<Grant> grants) {
        context.putSetting(
                SETTING + sqlSchema, grants.stream().map(SavedGrants::write).collect(Collectors.joining("\n")));
    }

    /** The saved grants, which are then forgotten. */
    static List<Grant> take(TransactionContext context, String sqlSchema) {
        List<Grant> grants = context.setting(SETTING + sqlSchema)
                .orElse("")
                .lines()
                .map(SavedGrants::read)
                .toList();
        if (!grants.isEmpty()) {
            save(context, sqlSchema, List.of());
        }
        return grants;
    }

    private static String write(Grant grant) {
        return Stream.of(
                        grant.origin(),
                        grant.column(),
                        grant.privilege(),
                        grant.grantee(),
                        grant.stamp(),
                        Boolean.toString(grant.grantable()))
                .map(field -> URLEncoder.encode(field, UTF_8))
                .collect(Collectors.joining(","));
    }

    private static Grant read(String line) {
        List<String> fields = Stream.of(line.split(",", -1))
                .map(field -> URLDecoder.decode(field, UTF_8))
                .toList();
        return new Grant(
                fields.get(0),
                fields.get(1),
                fields.get(2),
                fields.get(3),
                fields.get(4),
                Boolean.parseBoolean(fields.get(5)));
    }
}
