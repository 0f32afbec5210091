package dev.platen.spool.events;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a client wants to hear of.
 *
 * @param queue its id, or null for every queue
 * @param job its id, or null for every job
 * @param userData the client's own bytes in hex, which come back with each notification
 * @param lease zero for a job's subscription, which lasts as long as the job
 */
public record Interest(
    @Nullable Integer queue,
    @Nullable Integer job,
    List<Event> events,
    String userData,
    Duration lease) {}
