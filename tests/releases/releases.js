/** The commit of each release, oldest first. Everything else about a release is read from git. */
export const releases = ['1c74f48', '3f70362'];
