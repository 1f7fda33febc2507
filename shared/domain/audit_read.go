package domain

import (
	"context"
)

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
