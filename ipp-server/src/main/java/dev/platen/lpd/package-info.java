/**
 * The line printer daemon protocol, RFC 1179. Start at {@link dev.platen.lpd.LpdPort}. The
 * acknowledgement that completes a job is sent once the job is on disk; a transfer that is refused,
 * aborted or broken leaves no job, charge or file.
 */
@NullMarked
package dev.platen.lpd;

import org.jspecify.annotations.NullMarked;
