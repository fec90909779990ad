// Preloaded into the station, this makes its disk and its clock misbehave. machine.ts holds the switches.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/statfs.h>
#include <sys/time.h>
#include <unistd.h>

struct switches {
  int write_error, sync_seconds, is_low, clock_seconds;
};
static struct switches none;
static volatile struct switches *now = &none;

#define REAL(name) ({ static __typeof__(&name) found; found ? found : (found = dlsym(RTLD_NEXT, #name)); })

__attribute__((constructor)) static void begin(void) {
  int file = open(getenv("SOAK_SWITCHES"), O_RDONLY);
  now = mmap(NULL, sizeof none, PROT_READ, MAP_SHARED, file, 0);
  close(file);
}

ssize_t pwrite64(int file, const void *bytes, size_t count, off64_t at) {
  if (!now->write_error) return REAL(pwrite64)(file, bytes, count, at);
  errno = now->write_error;
  return -1;
}

ssize_t pwrite(int file, const void *bytes, size_t count, off_t at) {
  return pwrite64(file, bytes, count, at);
}

int fsync(int file) {
  sleep(now->sync_seconds);
  return REAL(fsync)(file);
}

int fdatasync(int file) {
  return fsync(file);
}

int statfs64(const char *path, struct statfs64 *disk) {
  int result = REAL(statfs64)(path, disk);
  if (now->is_low) disk->f_bavail = 100;
  return result;
}

int gettimeofday(struct timeval *restrict time, void *restrict zone) {
  int result = REAL(gettimeofday)(time, zone);
  time->tv_sec += now->clock_seconds;
  return result;
}
