//go:build unix

package difftest

import (
	"os"
	"os/exec"
	"syscall"
)

// isolate gives the command a process group, so that kill reaches the children of
// a shell or of go run.
func isolate(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func kill(p *os.Process) { _ = syscall.Kill(-p.Pid, syscall.SIGKILL) }
