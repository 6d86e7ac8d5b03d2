package dev.tufa.backend.trino;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import org.jspecify.annotations.Nullable;

/** Stands before an object of Trino's driver, passes on the calls that it does not answer itself, and gives failures their SQLSTATE. */
abstract class Adapter implements InvocationHandler {
    private static final Object[] NO_ARGUMENTS = {};

    private final Object target;

    Adapter(Object target) {
        this.target = target;
    }

    final <T> T as(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(Adapter.class.getClassLoader(), new Class<?>[] {type}, this));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public final @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws SQLException {
        Object[] arguments = given == null ? NO_ARGUMENTS : given;
        try {
            return method.getName().equals("equals")
                    ? (Object) (proxy == arguments[0])
                    : answer(proxy, method, arguments);
        } catch (SQLException failure) {
            throw isCancelled() ? TrinoErrors.cancelled(failure) : TrinoErrors.withState(failure);
        }
    }

    /** Whether the work has been cancelled. The driver then fails in one of several ways, some like a lost connection. */
    boolean isCancelled() {
        return false;
    }

    abstract @Nullable Object answer(Object proxy, Method method, Object[] arguments) throws SQLException;

    final @Nullable Object forward(Method method, Object[] arguments) throws SQLException {
        if (!method.getDeclaringClass().isInstance(target)) {
            throw new SQLFeatureNotSupportedException(method.getName(), "0A000");
        }
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException thrown) {
            if (thrown.getCause() instanceof Error error) {
                throw error;
            }
            throw thrown.getCause() instanceof SQLException failure ? failure : new SQLException(thrown.getCause());
        } catch (IllegalAccessException impossible) {
            throw new LinkageError(method.toString(), impossible);
        }
    }
}
