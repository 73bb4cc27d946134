/** An app's port and sockets, which can be closed and opened again. */
export interface Host {
  readonly hasSessions: boolean;
  suspend(): void;
}

/** Nothing tells when a test is done with an app. So only those that were used last keep their ports. */
const MAX_IDLE = { withSessions: 8, withoutSessions: 2 };

/** Those without a request under way, the one used last at the end. */
const idle = new Set<Host>();

export function markBusy(host: Host): void {
  idle.delete(host);
}

export function markIdle(host: Host): void {
  if (idle.add(host).size <= MAX_IDLE.withoutSessions) return;
  const alike = [...idle].filter(({ hasSessions }) => hasSessions === host.hasSessions);
  for (const old of alike.slice(0, -(host.hasSessions ? MAX_IDLE.withSessions : MAX_IDLE.withoutSessions))) {
    idle.delete(old);
    old.suspend();
  }
}
