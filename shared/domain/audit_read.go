package domain

import (
	"context"
	"time"
)

// Period is a stretch of time, both ends included. A zero end is open.
type Period struct {
	From, To time.Time
}

// span turns the period into bounds for positions that start with position's text.
func (p Period) span(page Page, position func(time.Time) string) Span {
	span := Span{Page: page, Descending: true}
	if !p.From.IsZero() {
		span.From = position(p.From)
	}
	if !p.To.IsZero() {
		span.To = position(p.To) + "~" // Sorts after whatever follows the time.
	}
	return span
}

// EventFilter selects audit events. A zero field selects all.
type EventFilter struct {
	Page
	Period
	ActorID int64
	Target  Target
	Action  Action
}

func (f *EventFilter) matches(event *Event) bool {
	return (f.ActorID == 0 || f.ActorID == event.ActorID) &&
		(f.Target.Type == "" || f.Target.Type == event.Target.Type) &&
		(f.Target.ID == 0 || f.Target.ID == event.Target.ID) &&
		(f.Action == "" || f.Action == event.Action)
}

// Events lists the audit log, newest first.
func (s *Service) Events(ctx context.Context, by Actor, in Input[EventFilter]) (Rows[*Event], error) {
	op := operation{by, "audit.list", Target{Type: TargetReport}}
	if err := s.permit(ctx, op, by.MayMonitor(), in.Flaw); err != nil {
		return nil, err
	}
	f, now := in.Value, s.Now()
	if f.Target.ID != 0 && f.Target.Type == "" {
		return nil, InvalidField("targetId", "needs a targetType")
	}
	return filter(s.Store.Events(ctx, f, f.span(f.Page, eventPosition)), func(event *Event) bool {
		return f.matches(event) && (event.ExpiresAt.IsZero() || now.Before(event.ExpiresAt))
	}), nil
}
