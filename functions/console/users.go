package console

import (
	"bytes"
	"context"
	"embed"
	"fmt"
	"html/template"
	"net/http"

	"backroom/shared/dialect/directory"
	"backroom/shared/domain"
	"backroom/shared/web"
)

//go:embed templates
var templates embed.FS

var usersTemplate = template.Must(template.New("users.html").Funcs(template.FuncMap{"asset": assetURL}).ParseFS(templates, "templates/users.html"))

// usersPage is a frame that the directory's own fragments fill.
func usersPage(ctx context.Context, r *web.Request) (*web.Response, error) {
	const pageSize = 25

	search, number := directory.ReadSearch(r, pageSize)
	page, err := r.Service.SearchAccounts(ctx, r.Actor, domain.ScopeDirectory, search)
	if err != nil {
		return nil, err
	}
	var html bytes.Buffer
	err = usersTemplate.Execute(&html, web.Object{
		"Query": r.URL.Query(), "Total": page.Total, "Rows": r.URLWith("per_page", fmt.Sprint(search.Value.Limit))[len(r.URL.Path):],
		"Next": r.URLWith("page", fmt.Sprint(number+1)), "HasNext": number < web.PageCount(page.Total, search.Value.Limit),
	})
	return web.Done(err, web.Bytes(http.StatusOK, "text/html; charset=utf-8", html.Bytes()).
		With("Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'"))
}
