package dev.tufa.calcite;

import dev.tufa.calcite.dialect.Capabilities;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.Vocabulary;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Set;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.dialect.AnsiSqlDialect;

/** A dialect of no product. It keeps every default, so whatever else appears in its SQL comes from the compiler. */
record PlainDialect(Capabilities capabilities) implements Dialect {
    static PlainDialect with(Capability... capabilities) {
        return new PlainDialect(new Capabilities(Set.of(capabilities), 1_000, 1_000));
    }

    /** Only the vocabulary's defaults exist. A query that needs more of it belongs in the tests that have a database. */
    @Override
    public Vocabulary vocabulary() {
        InvocationHandler handler = (proxy, method, arguments) -> switch (method.getName()) {
            case "dialect" -> this;
            case "equals" -> arguments[0] instanceof Vocabulary other && equals(other.dialect());
            case "hashCode" -> hashCode();
            default -> InvocationHandler.invokeDefault(proxy, method, arguments);
        };
        return (Vocabulary)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Vocabulary.class}, handler);
    }

    @Override
    public SqlDialect sqlDialect() {
        return AnsiSqlDialect.DEFAULT;
    }

    @Override
    public String series(String first, String last) {
        return "SERIES(" + first + ", " + last + ")";
    }

    @Override
    public String seriesColumn() {
        return "n";
    }
}
