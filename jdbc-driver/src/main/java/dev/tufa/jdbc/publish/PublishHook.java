package dev.tufa.jdbc.publish;

import dev.tufa.runtime.engine.SchemaCommitHook;
import dev.tufa.runtime.engine.TransactionContext;
import java.util.Collection;
import java.util.List;

/** Makes published objects follow every schema commit. With nothing published, it loads no more of the bridge. */
public final class PublishHook implements SchemaCommitHook {
    private static final String SETTING = "published-schemas";
    private static final String SEPARATOR = "\n";

    /** The SQL schemas that this database publishes to. */
    static List<String> targets(TransactionContext context) {
        return context.setting(SETTING)
                .filter(text -> !text.isEmpty())
                .map(text -> List.of(text.split(SEPARATOR, -1)))
                .orElse(List.of());
    }

    static void setTargets(TransactionContext context, Collection<String> targets) {
        context.putSetting(SETTING, String.join(SEPARATOR, targets));
    }

    @Override
    public void beforeMigration(TransactionContext context) {
        for (String target : targets(context)) {
            Target.of(context, target).detach();
        }
    }

    @Override
    public void beforeCommit(TransactionContext context) {
        for (String name : targets(context)) {
            Target target = Target.of(context, name);
            target.replaceWith(new Definitions(context, target).objects());
        }
    }

    @Override
    public void beforeDrop(TransactionContext context) {
        for (String target : targets(context)) {
            Target.of(context, target).replaceWith(List.of());
        }
    }
}
