package bidi

import (
	"os/exec"
	"syscall"
)

// endWithParent has the kernel end a command if the tests die without closing their session.
func endWithParent(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
}
