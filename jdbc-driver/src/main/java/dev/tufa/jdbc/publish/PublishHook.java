package dev.tufa.jdbc.publish;

import dev.tufa.jdbc.backend.BridgeBackends;
import dev.tufa.jdbc.backend.Grant;
import dev.tufa.jdbc.backend.PublishTarget;
import dev.tufa.runtime.spi.SchemaCommitHook;
import dev.tufa.runtime.spi.TransactionContext;
import java.util.Collection;
import java.util.List;

/** Updates the published views and functions at every schema commit. With none, it does not load the bridge. */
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
            BridgeBackends.target(context.session(), target).detach();
        }
    }

    @Override
    public void beforeCommit(TransactionContext context) {
        for (String name : targets(context)) {
            PublishTarget target = BridgeBackends.target(context.session(), name);
            PublishPlan plan = new PublishPlan(context, target);
            target.replaceWith(plan.objects());
            target.index(plan.indexes());
            List<Grant> saved = SavedGrants.take(context, name);
            if (!saved.isEmpty()) {
                target.restore(saved);
            }
        }
    }

    @Override
    public void beforeDrop(TransactionContext context) {
        List<PublishTarget> targets = targets(context).stream()
                .map(name -> BridgeBackends.target(context.session(), name))
                .toList();
        targets.forEach(target -> target.replaceWith(List.of()));
        targets.forEach(PublishTarget::cleanUp);
    }
}
