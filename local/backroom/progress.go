package main

import (
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"
)

// progress prints the count of each part of a long job: every second while it
// moves, and when it ends. Whole lines read as well in a log as on a terminal.
type progress struct {
	out       io.Writer
	part      string
	count     int
	pending   bool
	printedAt time.Time
}

func newProgress(cmd *cobra.Command) *progress {
	return &progress{out: cmd.ErrOrStderr(), printedAt: time.Now()}
}

func (p *progress) report(part string, count int) {
	if part != p.part {
		p.finish()
	}
	p.part, p.count, p.pending = part, count, true
	if time.Since(p.printedAt) >= time.Second {
		p.finish()
	}
}

func (p *progress) finish() {
	if p.pending {
		fmt.Fprintf(p.out, "%-10s %d\n", p.part, p.count)
		p.pending, p.printedAt = false, time.Now()
	}
}
