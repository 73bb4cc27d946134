import type { AppPort } from './app-port.js';

/** What an app holds between its requests. */
export interface Host {
  readonly hasSessions: boolean;
  /** Lets go of all that would keep the app in memory, and gives its port if nobody has asked to keep that. */
  suspend(): AppPort | undefined;
}

/** Nothing tells when a test is done with an app. So only those that were used last keep their connections. */
const MAX_IDLE = { withSessions: 8, withoutSessions: 2 };
/** This many of the apps that lost their connections still keep their ports. */
const MAX_SPARE_PORTS = 16;

/** The apps with no request under way, in the order of their last use. */
const idle = new Set<Host>();
const sparePorts = new Set<AppPort>();

export function markBusy(host: Host): void {
  idle.delete(host);
}

/** Takes a port that is needed again out of those that may be closed. */
export function markNeeded(port: AppPort): void {
  sparePorts.delete(port);
}

export function markIdle(host: Host): void {
  idle.add(host);
  if (idle.size <= MAX_IDLE.withoutSessions) return;
  const alike = [...idle].filter(({ hasSessions }) => hasSessions === host.hasSessions);
  const limit = host.hasSessions ? MAX_IDLE.withSessions : MAX_IDLE.withoutSessions;
  for (const old of alike.slice(0, -limit)) {
    idle.delete(old);
    const port = old.suspend();
    if (port) sparePorts.add(port);
  }
  for (const port of [...sparePorts].slice(0, -MAX_SPARE_PORTS)) {
    sparePorts.delete(port);
    void port.close();
  }
}
