package dev.platen.spool.events;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened. It holds nothing that a stranger may not see.
 *
 * @param job null for an event of the queue itself
 * @param state the keyword of the job's state, or else of the queue's
 * @param sides that printers had taken of the job
 */
public record Notification(
    int sequence,
    Event event,
    int queue,
    @Nullable Integer job,
    String state,
    String reason,
    long sides,
    Instant time) {}
