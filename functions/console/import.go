package console

import (
	"context"
	"net/http"

	"backroom/shared/domain"
	"backroom/shared/spreadsheet"
	"backroom/shared/web"
)

func (c *console) importForm(_ context.Context, r *web.Request) (*web.Response, error) {
	if err := r.Actor.MayAdminister(); err != nil {
		return nil, err
	}
	return c.render(r, "import", page{Title: "Import products", Section: "Products"})
}

// importFile previews a file, and imports it when the same form is sent again with ?apply.
func (c *console) importFile(ctx context.Context, r *web.Request) (*web.Response, error) {
	const shown = 200

	file, flaw := r.FormFile()
	apply := r.Query().Bool("apply")
	plan, err := r.Service.ImportProducts(ctx, r.Actor, domain.Sent(domain.Import{
		DryRun: !apply,
		Read:   func() (domain.ProductSheet, error) { return spreadsheet.ReadProducts(file, domain.MaxImportRows) },
	}, flaw))

	result := page{Title: "Import products", Section: "Products", Form: newForm(nil)}
	if err != nil {
		if err := result.Form.fail(err); err != nil {
			return nil, err
		}
		return c.render(r, "import", result)
	}
	if len(plan.Errors) > 0 {
		result.Form.status = http.StatusBadRequest
	}
	result.Data = web.Object{
		"Plan": plan, "Applied": apply,
		"Steps": plan.Steps[:min(len(plan.Steps), shown)], "Errors": plan.Errors[:min(len(plan.Errors), shown)],
		"More": max(len(plan.Steps)+len(plan.Errors)-shown, 0),
	}
	return c.render(r, "import", result)
}
