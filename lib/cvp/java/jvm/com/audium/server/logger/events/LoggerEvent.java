package com.audium.server.logger.events;

import java.util.Date;
import java.util.Map;
import offhook.runtime.Invocation;

/** Something that a logger is told of. */
public abstract class LoggerEvent implements IEventIDs {
    /** @param fields those of a CallEvent or an AdminEvent in events.ts. */
    public record Facts(String id, Map<String, Object> fields, Invocation invocation) {}

    final Facts facts;

    LoggerEvent(Facts facts) {
        this.facts = facts;
    }

    String text(String field) {
        return (String) facts.fields().get(field);
    }

    public String getID() {
        return facts.id();
    }

    public Date getTimestamp() {
        return new Date(((Number) facts.fields().get("at")).longValue());
    }
}
