package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"backroom/local/consistency"
	"backroom/shared/platform"
)

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check",
		Short: "Check that counters, logins, stock, photos and the audit log agree with the records",
		Long: "Read the whole store, and check that totals, order counts, id sequences, reserved logins and SKUs, stock,\n" +
			"photos and the audit log agree with the records. It fails if any problem is left.",
		Example: "  backroom check\n  backroom check --stack backroom-prod --repair",
		Args:    arguments(0),
	}
	repair := cmd.Flags().Bool("repair", false, "mend counters and reservations, and delete photos that nothing shows")
	store := addTargetFlags(cmd)

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return store.withEnv(cmd.Context(), func(env *platform.Env) error {
			progress := newProgress(cmd)
			report, err := consistency.Check(cmd.Context(), env, progress.report)
			progress.finish()
			if err != nil {
				return err
			}
			return settle(cmd, report, *repair)
		})
	}
	return cmd
}

// settle prints a report, and mends what it can if asked to.
func settle(cmd *cobra.Command, report *consistency.Report, repair bool) error {
	say(cmd, "Checked %d accounts, %d products, %d orders and %d audit events.", report.Accounts, report.Products, report.Orders, report.Events)
	if report.StockUnchecked > 0 {
		say(cmd, "The stock of %d products was last set before the audit log begins, and was not checked.", report.StockUnchecked)
	}
	left := 0
	for _, problem := range report.Problems {
		switch {
		case problem.Mend == nil:
			say(cmd, "Problem: %s.", problem.Description)
			left++
		case !repair:
			say(cmd, "Problem: %s. --repair mends this.", problem.Description)
			left++
		default:
			if err := problem.Mend(cmd.Context()); err != nil {
				return fmt.Errorf("mend that %s: %w", problem.Description, err)
			}
			say(cmd, "Mended: %s.", problem.Description)
		}
	}
	if left > 0 {
		return fmt.Errorf("problems left: %d", left)
	}
	say(cmd, "Everything agrees.")
	return nil
}
