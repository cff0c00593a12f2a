"""What the operating system does for a worker: end it with its parent, and cap and measure its memory.

A worker may be deep in a call into C that holds the interpreter's lock when its parent dies, so no Python code can
be relied on to notice. On each platform the system is asked to call the C library's exit function itself.
"""

import ctypes
import os
import sys

MEMORY_CAP = 2 * 2**30

if sys.platform == "win32":
    from ctypes import wintypes

    _kernel = ctypes.WinDLL("kernel32")
    _SELF = wintypes.HANDLE(-1)

    class _JobLimits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION"""

        _fields_ = (
            ("time_limits", ctypes.c_int64 * 2),
            ("flags", wintypes.DWORD),
            ("working_set", ctypes.c_size_t * 2),
            ("process_count", wintypes.DWORD),
            ("affinity", ctypes.c_size_t),
            ("classes", wintypes.DWORD * 2),
            ("io_counters", ctypes.c_uint64 * 6),
            ("process_memory", ctypes.c_size_t),
            ("job_memory_and_peaks", ctypes.c_size_t * 3),
        )

    def die_with_parent(lifeline: int) -> None:
        """`lifeline` is the parent's process id."""
        synchronize, infinite, only_once = 0x00100000, wintypes.ULONG(0xFFFFFFFF), 0x8
        _kernel.OpenProcess.restype = wintypes.HANDLE
        parent = wintypes.HANDLE(_kernel.OpenProcess(synchronize, False, lifeline))
        wait = wintypes.HANDLE()
        _kernel.RegisterWaitForSingleObject(ctypes.byref(wait), parent, _kernel.ExitProcess, None, infinite, only_once)

    def cap_memory() -> None:
        extended_limits, limit_process_memory = 9, 0x100
        _kernel.CreateJobObjectW.restype = wintypes.HANDLE
        job = wintypes.HANDLE(_kernel.CreateJobObjectW(None, None))
        limits = _JobLimits(flags=limit_process_memory, process_memory=MEMORY_CAP)
        _kernel.SetInformationJobObject(job, extended_limits, ctypes.byref(limits), ctypes.sizeof(limits))
        _kernel.AssignProcessToJobObject(job, _SELF)

    def resident_memory() -> int:
        counters = (ctypes.c_size_t * 9)()  # PROCESS_MEMORY_COUNTERS, whose third word is the working set
        _kernel.K32GetProcessMemoryInfo(_SELF, counters, ctypes.sizeof(counters))
        return int(counters[2])

else:
    import contextlib
    import fcntl
    import resource
    import signal

    def die_with_parent(lifeline: int) -> None:
        """`lifeline` is a pipe that the parent holds open and never writes to. Its closing raises SIGIO."""
        libc = ctypes.CDLL(None)
        libc.signal(signal.SIGIO, libc._exit)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGIO])
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC | os.O_NONBLOCK)
        with contextlib.suppress(BlockingIOError):
            os.read(lifeline, 1)
            os._exit(1)  # the parent died before we asked

    def cap_memory() -> None:
        """Linux enforces the cap and macOS does not. A library that aborts at the cap leaves no core file."""
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or soft > MEMORY_CAP:
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, hard))

    def resident_memory() -> int:
        """In bytes: the present size on Linux, and elsewhere the peak."""
        try:
            with open("/proc/self/statm", "rb") as status:
                return int(status.read().split()[1]) * resource.getpagesize()
        except OSError:
            return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
