# Every JSON route. The end-to-end suite checks each response against this, and its routes against template.yaml.
openapi: 3.0.3
info:
  title: Backroom
  version: '1'
  description: A shop's back office. It speaks five admin APIs over one set of rules, and any admin token works on any route. New features use the shop dialect.
servers: [{url: /}]
security: [{header: []}, {bearer: []}, {cookie: []}]
tags:
  - {name: Shop, description: 'Staff, products, photos, users, orders, spreadsheets and reports.'}
  - {name: Storefront, description: For customers. Someone else's order is not found.}
  - {name: Storage, description: Accounts with a role in the bucket. Needs level 0 or 1.}
  - {name: Identity, description: Staff by UUID. A bad body is 422.}
  - {name: Panel, description: Numbered pages from 0. A missing permission is 401. Times are UTC.}
  - {name: Directory, description: 'Numbered pages from 1, and fragments for htmx. Needs level 0 or 1.'}

# Pieces that the rest repeats. They are not served.
x-parts:
  types:
    - &string {type: string}
    - &stringOrNull {type: string, nullable: true}
    - &strings {type: array, items: {type: string}}
    - &integer {type: integer}
    - &id {type: integer, format: int64, minimum: 1}
    - &idOrNull {type: integer, format: int64, nullable: true}
    - &boolean {type: boolean}
    - &money {type: number, minimum: 0, description: At most two decimals}
    - &time {type: string, format: date-time}
    - &timeOrNull {type: string, format: date-time, nullable: true}
    - &bareTime {type: string, nullable: true, pattern: '^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$'}
    - &uuid {type: string, format: uuid}
    - &email {type: string, format: email, maxLength: 255}
    - &password {type: string, format: password, minLength: 8, maxLength: 72}
    - &shopPassword {type: string, format: password, minLength: 6, maxLength: 72}
    - &binary {type: string, format: binary}
    - &status {type: string, enum: [CONFIRMED, SHIPPED, DELIVERED, CANCELLED]}
    - &storageRole {type: string, enum: [Reader, Writer, SuperUser]}
    - &roleName {type: string, enum: [user, manager, admin]}
    - &success {type: string, enum: [success]}
    - &header {schema: *string}
    - &closed {type: object, additionalProperties: false}
  parameters:
    - &pathId {name: id, in: path, required: true, schema: *id}
    - &session {name: session, in: path, required: true, schema: *uuid}
    - &upload {name: upload, in: path, required: true, schema: *string, description: The uploadId}
    - &file {name: file, in: path, required: true, schema: *string}
    - &version {name: v, in: query, schema: *string, description: The picture's ETag without quotes; lets a browser keep it}
    - &limit {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000}, description: Rows in a page}
    - &cursor {name: cursor, in: query, schema: *string, description: From the page before}
    - &q {name: q, in: query, schema: *string, description: Text in the name or SKU or category or description}
    - &requiredQ {name: q, in: query, required: true, schema: *string, description: Text in the username or email}
    - &category {name: category, in: query, schema: *string}
    - &lowStock {name: lowStock, in: query, schema: *boolean}
    - &dryRun {name: dryRun, in: query, schema: *boolean, description: Write nothing}
    - &orderStatus {name: status, in: query, schema: *status}
    - &userId {name: userId, in: query, schema: *id}
    - &includeTestData {name: includeTestData, in: query, schema: *boolean}
    - &from {name: from, in: query, schema: *string, description: A UTC date or an RFC 3339 time}
    - &to {name: to, in: query, schema: *string, description: The same; included}
    - &actorId {name: actorId, in: query, schema: *id}
    - &action {name: action, in: query, schema: *string, description: Such as product.update}
    - &targetType {name: targetType, in: query, schema: {type: string, enum: [account, product, order, report]}}
    - &targetId {name: targetId, in: query, schema: *id, description: Needs targetType}
    - &panelPage {name: page, in: query, schema: {type: integer, minimum: 0, maximum: 1000000, default: 0}}
    - &size {name: size, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 10}}
    - &sortBy {name: sortBy, in: query, schema: {type: string, enum: [createdAt, id, username, email, firstName, lastName, level, isActive, emailVerified, loginAttempts, lockedUntil, updatedAt, lastLoginAt]}}
    - &sortDirection {name: sortDirection, in: query, schema: {type: string, enum: [desc, asc]}}
    - &directoryPage {name: page, in: query, schema: {type: integer, minimum: 1, maximum: 1000000, default: 1}}
    - &perPage {name: per_page, in: query, schema: {type: integer, minimum: 1, default: 10}, description: Over 100 is taken as 100}
    - &role {name: role, in: query, schema: *roleName}
    - &activeStatus {name: status, in: query, schema: {type: string, enum: [active, inactive]}}
    - &search {name: search, in: query, schema: *string, description: Text in the name or email or phone}
    - &idempotencyKey {name: Idempotency-Key, in: header, schema: {type: string, maxLength: 255}, description: A repeat within 24 hours gets the first answer}
    - &ifMatch {name: If-Match, in: header, schema: *string, description: The product's ETag}
    - &ifNoneMatch {name: If-None-Match, in: header, schema: *string}
    - &hxRequest {name: HX-Request, in: header, schema: *boolean, description: Answer in HTML}
  responses:
    - &largeExport {description: Too large for Lambda; follow Location to S3, headers: {Location: *header}, content: {application/json: {schema: {type: object, properties: {url: *string}}}}}
    - &shopBody {application/json: {schema: {$ref: '#/components/schemas/Error'}}}
    - &shop400 {description: Bad input; the message names it, content: *shopBody}
    - &shop401 {description: No valid token or credentials, content: *shopBody}
    - &shop403 {description: Not allowed, content: *shopBody}
    - &shop404 {description: Not found, content: *shopBody}
    - &shop409 {description: In conflict with what is stored, content: *shopBody}
    - &shop412 {description: If-Match is stale, content: *shopBody}
    - &shop413 {description: Over a size limit, content: {application/json: {schema: {anyOf: [{$ref: '#/components/schemas/Error'}, {$ref: '#/components/schemas/GatewayError'}]}}}}
    - &shop422 {description: The Idempotency-Key was used for something else, content: *shopBody}
    - &shop429 {description: Over a rate limit, headers: {Retry-After: *header}, content: *shopBody}
    - &shop500 {description: A fault on the server, content: *shopBody}
    - &shop503 {description: Storage did not answer; a write may or may not have been made, headers: {Retry-After: *header}, content: *shopBody}
    - &shopPublic {'429': *shop429, '500': *shop500, '503': *shop503}
    - &shopGuarded {<<: *shopPublic, '401': *shop401, '403': *shop403}
    - &identityBody {application/json: {schema: {$ref: '#/components/schemas/IdentityError'}}}
    - &identity401 {description: No valid token or credentials, content: *identityBody}
    - &identity403 {description: Not allowed, content: *identityBody}
    - &identity409 {description: In conflict with what is stored, content: *identityBody}
    - &identity413 {description: Over a size limit, content: {application/json: {schema: {anyOf: [{$ref: '#/components/schemas/IdentityError'}, {$ref: '#/components/schemas/GatewayError'}]}}}}
    - &identity422 {description: Bad input; the message names it, content: *identityBody}
    - &identity429 {description: Over a rate limit, headers: {Retry-After: *header}, content: *identityBody}
    - &identity500 {description: A fault on the server, content: *identityBody}
    - &identity503 {description: Storage did not answer; a write may or may not have been made, headers: {Retry-After: *header}, content: *identityBody}
    - &identityPublic {'429': *identity429, '500': *identity500, '503': *identity503}
    - &identityGuarded {<<: *identityPublic, '401': *identity401, '403': *identity403}
    - &panelBody {application/json: {schema: {$ref: '#/components/schemas/PanelError'}}}
    - &panel400 {description: Bad input or a broken rule, content: *panelBody}
    - &panel401 {description: No valid token; or not allowed, content: *panelBody}
    - &panel404 {description: Not found, content: *panelBody}
    - &panel413 {description: Over a size limit, content: {application/json: {schema: {anyOf: [{$ref: '#/components/schemas/PanelError'}, {$ref: '#/components/schemas/GatewayError'}]}}}}
    - &panel422 {description: The Idempotency-Key was used for something else, content: *panelBody}
    - &panel429 {description: Over a rate limit, headers: {Retry-After: *header}, content: *panelBody}
    - &panel500 {description: A fault on the server, content: *panelBody}
    - &panel503 {description: Storage did not answer; a write may or may not have been made, headers: {Retry-After: *header}, content: *panelBody}
    - &panelPublic {'429': *panel429, '500': *panel500, '503': *panel503}
    - &panelGuarded {<<: *panelPublic, '401': *panel401}
    - &directoryBody {application/json: {schema: {$ref: '#/components/schemas/DirectoryError'}}}
    - &directory400 {description: Bad input; the message names it, content: *directoryBody}
    - &directory401 {description: No valid token or credentials, content: *directoryBody}
    - &directory403 {description: Not allowed, content: *directoryBody}
    - &directory404 {description: Not found, content: *directoryBody}
    - &directory409 {description: In conflict with what is stored, content: *directoryBody}
    - &directory413 {description: Over a size limit, content: {application/json: {schema: {anyOf: [{$ref: '#/components/schemas/DirectoryError'}, {$ref: '#/components/schemas/GatewayError'}]}}}}
    - &directory422 {description: The Idempotency-Key was used for something else, content: *directoryBody}
    - &directory429 {description: Over a rate limit, headers: {Retry-After: *header}, content: *directoryBody}
    - &directory500 {description: A fault on the server, content: *directoryBody}
    - &directory503 {description: Storage did not answer; a write may or may not have been made, headers: {Retry-After: *header}, content: *directoryBody}
    - &directoryPublic {'429': *directory429, '500': *directory500, '503': *directory503}
    - &directoryGuarded {<<: *directoryPublic, '401': *directory401, '403': *directory403}

paths:
  /api/admin/login:
    post:
      tags: [Shop, Storage]
      summary: Sign in
      description: With username and no email this is storage's login, which is open to users and returns a JWT. Otherwise it is shop's, which is for staff and also sets the cookie.
      security: []
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Login'}}}}
      responses:
        <<: *shopPublic
        '200': {description: Signed in, content: {application/json: {schema: {oneOf: [{$ref: '#/components/schemas/ShopSession'}, {$ref: '#/components/schemas/StorageSession'}]}}}}
        '400': *shop400
        '401': *shop401
        '413': *shop413
  /api/admin/logout:
    post:
      tags: [Shop]
      summary: Sign out
      security: []
      responses:
        <<: *shopPublic
        '200': {description: Signed out or never signed in, content: {application/json: {schema: {$ref: '#/components/schemas/Success'}}}}
        '403': *shop403
  /api/admin/status:
    get:
      tags: [Shop]
      summary: Say whether the caller is signed in as staff
      security: []
      responses:
        <<: *shopPublic
        '200': {description: The answer, content: {application/json: {schema: {$ref: '#/components/schemas/Status'}}}}
  /api/admin/accounts/me:
    get:
      tags: [Shop]
      summary: Read your own account
      responses:
        <<: *shopGuarded
        '200': {description: The account, content: {application/json: {schema: {$ref: '#/components/schemas/Admin'}}}}
  /api/admin/accounts/me/totp:
    post:
      tags: [Shop]
      summary: Start setting up a second factor
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/PasswordBody'}}}}
      responses:
        <<: *shopGuarded
        '200': {description: The secret for your app, content: {application/json: {schema: {$ref: '#/components/schemas/Enrolment'}}}}
        '400': *shop400
        '409': *shop409
        '413': *shop413
    delete:
      tags: [Shop]
      summary: Remove your second factor
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/CodeBody'}}}}
      responses:
        <<: *shopGuarded
        '200': {description: Removed, content: {application/json: {schema: {$ref: '#/components/schemas/Success'}}}}
        '400': *shop400
        '409': *shop409
        '413': *shop413
  /api/admin/accounts/me/totp/confirm:
    post:
      tags: [Shop]
      summary: Turn your second factor on
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/CodeBody'}}}}
      responses:
        <<: *shopGuarded
        '200': {description: Recovery codes; shown once, content: {application/json: {schema: {$ref: '#/components/schemas/RecoveryCodes'}}}}
        '400': *shop400
        '409': *shop409
        '413': *shop413
  /api/admin/accounts/me/sessions:
    get:
      tags: [Shop]
      summary: List your sessions
      responses:
        <<: *shopGuarded
        '200': {description: The sessions, content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Session'}}}}}
  /api/admin/accounts/me/sessions/{session}:
    delete:
      tags: [Shop]
      summary: End one of your sessions
      parameters: [*session]
      responses:
        <<: *shopGuarded
        '200': {description: Ended, content: {application/json: {schema: {$ref: '#/components/schemas/Success'}}}}
        '404': *shop404
  /api/admin/accounts:
    get:
      tags: [Shop]
      summary: List staff
      parameters: [*limit, *cursor]
      responses:
        <<: *shopGuarded
        '200': {description: Oldest first, headers: {Link: *header}, content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Admin'}}}}}
        '400': *shop400
    post:
      tags: [Shop]
      summary: Create an admin
      parameters: [*idempotencyKey]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewAdmin'}}}}
      responses:
        <<: *shopGuarded
        '201': {description: The admin, content: {application/json: {schema: {$ref: '#/components/schemas/Admin'}}}}
        '400': *shop400
        '413': *shop413
        '422': *shop422
  /api/admin/accounts/{id}:
    parameters: [*pathId]
    delete:
      tags: [Shop]
      summary: Delete an admin
      responses:
        <<: *shopGuarded
        '200': {description: Deleted, content: {application/json: {schema: {$ref: '#/components/schemas/Success'}}}}
        '404': *shop404
  /api/admin/accounts/{id}/password:
    parameters: [*pathId]
    put:
      tags: [Shop]
      summary: Set a password
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/PasswordBody'}}}}
      responses:
        <<: *shopGuarded
        '200': {description: Set, content: {application/json: {schema: {$ref: '#/components/schemas/Success'}}}}
        '400': *shop400
        '404': *shop404
        '409': *shop409
        '413': *shop413
  /api/admin/accounts/{id}/rights:
    parameters: [*pathId]
    put:
      tags: [Shop]
      summary: Grant and revoke rights
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Rights'}}}}
      responses:
        <<: *shopGuarded
        '200': {description: The admin, content: {application/json: {schema: {$ref: '#/components/schemas/Admin'}}}}
        '400': *shop400
        '404': *shop404
        '409': *shop409
        '413': *shop413
  /api/admin/products:
    get:
      tags: [Shop]
      summary: List products
      parameters: [*q, *category, *lowStock, *limit, *cursor]
      responses:
        <<: *shopGuarded
        '200': {description: By category and then name, headers: {Link: *header}, content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Product'}}}}}
        '400': *shop400
    post:
      tags: [Shop]
      summary: Create a product
      parameters: [*idempotencyKey]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewProduct'}}}}
      responses:
        <<: *shopGuarded
        '201': {description: The product, headers: {ETag: *header}, content: {application/json: {schema: {$ref: '#/components/schemas/Product'}}}}
        '400': *shop400
        '409': *shop409
        '413': *shop413
        '422': *shop422
  /api/admin/products/{id}:
    parameters: [*pathId]
    get:
      tags: [Shop]
      summary: Read a product
      responses:
        <<: *shopGuarded
        '200': {description: The product, headers: {ETag: *header}, content: {application/json: {schema: {$ref: '#/components/schemas/Product'}}}}
        '404': *shop404
    put:
      tags: [Shop]
      summary: Change the fields that are sent
      parameters: [*ifMatch]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/ProductFields'}}}}
      responses:
        <<: *shopGuarded
        '200': {description: The product, headers: {ETag: *header}, content: {application/json: {schema: {$ref: '#/components/schemas/Product'}}}}
        '400': *shop400
        '404': *shop404
        '409': *shop409
        '412': *shop412
        '413': *shop413
    delete:
      tags: [Shop]
      summary: Delete a product and its photo
      parameters: [*ifMatch]
      responses:
        <<: *shopGuarded
        '200': {description: Deleted, content: {application/json: {schema: {$ref: '#/components/schemas/Success'}}}}
        '404': *shop404
        '412': *shop412
  /api/admin/products/{id}/image:
    parameters: [*pathId]
    post:
      tags: [Shop]
      summary: Upload a photo of up to 4 MB
      requestBody:
        required: true
        content:
          multipart/form-data: {schema: {$ref: '#/components/schemas/FileForm'}}
      responses:
        <<: *shopGuarded
        '200': {description: Published, content: {application/json: {schema: {$ref: '#/components/schemas/PublishedImage'}}}}
        '400': *shop400
        '404': *shop404
        '413': *shop413
  /api/admin/products/{id}/image/uploads:
    parameters: [*pathId]
    post:
      tags: [Shop]
      summary: Start uploading a photo of up to 25 MB
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/UploadSize'}}}}
      responses:
        <<: *shopGuarded
        '201': {description: Where to PUT the file, content: {application/json: {schema: {$ref: '#/components/schemas/Upload'}}}}
        '400': *shop400
        '404': *shop404
        '413': *shop413
  /api/admin/products/{id}/image/uploads/{upload}:
    parameters: [*pathId]
    post:
      tags: [Shop]
      summary: Check and publish an uploaded photo
      parameters: [*upload]
      responses:
        <<: *shopGuarded
        '200': {description: Published, content: {application/json: {schema: {$ref: '#/components/schemas/PublishedImage'}}}}
        '400': *shop400
        '404': *shop404
        '413': *shop413
  /api/admin/products/import:
    post:
      tags: [Shop]
      summary: Import a CSV or xlsx file
      parameters: [*dryRun]
      requestBody:
        required: true
        content:
          multipart/form-data: {schema: {$ref: '#/components/schemas/FileForm'}}
          application/octet-stream: {schema: *binary}
      responses:
        <<: *shopGuarded
        '200': {description: What was done or would be, content: {application/json: {schema: {$ref: '#/components/schemas/ImportResult'}}}}
        '400': {description: Mistakes; nothing was written, content: {application/json: {schema: {oneOf: [{$ref: '#/components/schemas/ImportResult'}, {$ref: '#/components/schemas/Error'}]}}}}
        '409': *shop409
        '413': *shop413
  /api/admin/products/export:
    get:
      tags: [Shop]
      summary: Export products as CSV
      parameters: [*q, *category, *lowStock]
      responses:
        <<: *shopGuarded
        '200': {description: The file, content: {text/csv: {schema: *string}}}
        '303': *largeExport
        '400': *shop400
  /api/admin/users/export:
    get:
      tags: [Shop]
      summary: Export users as CSV
      responses:
        <<: *shopGuarded
        '200': {description: The file, content: {text/csv: {schema: *string}}}
        '303': *largeExport
  /api/admin/orders/export:
    get:
      tags: [Shop]
      summary: Export orders as CSV
      parameters: [*orderStatus, *from, *to, *userId, *includeTestData]
      responses:
        <<: *shopGuarded
        '200': {description: The file, content: {text/csv: {schema: *string}}}
        '303': *largeExport
        '400': *shop400
  /images/products/{file}:
    get:
      tags: [Shop]
      summary: Fetch a picture
      security: []
      parameters: [*file, *version, *ifNoneMatch]
      responses:
        <<: *shopPublic
        '200': {description: The picture, headers: {ETag: *header}, content: {image/*: {schema: *binary}}}
        '304': {description: Unchanged}
        '404': *shop404
    head:
      tags: [Shop]
      summary: Fetch a picture's headers
      security: []
      parameters: [*file, *version, *ifNoneMatch]
      responses:
        <<: *shopPublic
        '200': {description: The picture, headers: {ETag: *header}, content: {image/*: {schema: *binary}}}
        '304': {description: Unchanged}
        '404': *shop404
  /api/admin/users:
    get:
      tags: [Shop, Storage]
      summary: List users
      description: A caller who sends a Bearer token gets storage's route, and any other gets shop's. Shop lists those who are not staff, and storage those with a storage role.
      parameters: [*limit, *cursor]
      responses:
        <<: *shopGuarded
        '200': {description: Oldest first, headers: {Link: *header}, content: {application/json: {schema: {anyOf: [{type: array, items: {$ref: '#/components/schemas/User'}}, {type: array, items: {$ref: '#/components/schemas/StorageUser'}}]}}}}
        '400': *shop400
    post:
      tags: [Shop, Storage]
      summary: Create a user
      description: A caller who sends a Bearer token gets storage's route, and any other gets shop's. A taken login is 400 in shop and 409 in storage.
      parameters: [*idempotencyKey]
      requestBody: {required: true, content: {application/json: {schema: {anyOf: [{$ref: '#/components/schemas/NewUser'}, {$ref: '#/components/schemas/NewStorageUser'}]}}}}
      responses:
        <<: *shopGuarded
        '201': {description: Created, content: {application/json: {schema: {oneOf: [{$ref: '#/components/schemas/CreatedUser'}, {$ref: '#/components/schemas/StorageUser'}]}}}}
        '400': *shop400
        '409': *shop409
        '413': *shop413
        '422': *shop422
  /api/admin/users/{id}:
    parameters: [*pathId]
    delete:
      tags: [Shop, Storage]
      summary: Delete a user and their orders
      description: A caller who sends a Bearer token gets storage's route, and any other gets shop's.
      responses:
        <<: *shopGuarded
        '200': {description: Shop's answer, content: {application/json: {schema: {$ref: '#/components/schemas/Success'}}}}
        '204': {description: Storage's answer}
        '404': *shop404
    get:
      tags: [Storage]
      summary: Read a user
      responses:
        <<: *shopGuarded
        '200': {description: The user, content: {application/json: {schema: {$ref: '#/components/schemas/StorageUser'}}}}
        '404': *shop404
    put:
      tags: [Storage]
      summary: Change the fields that are sent
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/StorageUserFields'}}}}
      responses:
        <<: *shopGuarded
        '200': {description: The user, content: {application/json: {schema: {$ref: '#/components/schemas/StorageUser'}}}}
        '400': *shop400
        '404': *shop404
        '409': *shop409
        '413': *shop413
  /api/admin/orders:
    get:
      tags: [Shop]
      summary: List orders
      parameters: [*orderStatus, *from, *to, *userId, *includeTestData, *limit, *cursor]
      responses:
        <<: *shopGuarded
        '200': {description: Newest first and without items, headers: {Link: *header}, content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Order'}}}}}
        '400': *shop400
    post:
      tags: [Shop]
      summary: Place an order for a user
      parameters: [*idempotencyKey]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewOrderForUser'}}}}
      responses:
        <<: *shopGuarded
        '201': {description: The order, content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}
        '400': *shop400
        '404': *shop404
        '409': *shop409
        '413': *shop413
        '422': *shop422
  /api/admin/orders/{id}:
    parameters: [*pathId]
    get:
      tags: [Shop]
      summary: Read an order
      responses:
        <<: *shopGuarded
        '200': {description: The order, content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}
        '404': *shop404
    delete:
      tags: [Shop]
      summary: Delete an order without restocking
      responses:
        <<: *shopGuarded
        '200': {description: Deleted, content: {application/json: {schema: {$ref: '#/components/schemas/Success'}}}}
        '404': *shop404
  /api/admin/orders/{id}/status:
    parameters: [*pathId]
    put:
      tags: [Shop]
      summary: Ship, deliver or cancel an order
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/StatusBody'}}}}
      responses:
        <<: *shopGuarded
        '200': {description: The order, content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}
        '400': *shop400
        '404': *shop404
        '409': *shop409
        '413': *shop413
  /api/admin/audit:
    get:
      tags: [Shop]
      summary: Read the audit log
      parameters: [*actorId, *action, *targetType, *targetId, *from, *to, *limit, *cursor]
      responses:
        <<: *shopGuarded
        '200': {description: Newest first, content: {application/json: {schema: {$ref: '#/components/schemas/Events'}}}}
        '400': *shop400
  /api/admin/stats:
    get:
      tags: [Shop]
      summary: Read sales and counts
      parameters: [*from, *to]
      responses:
        <<: *shopGuarded
        '200': {description: The statistics, content: {application/json: {schema: {$ref: '#/components/schemas/Stats'}}}}
        '400': *shop400
  /openapi.json:
    get:
      tags: [Shop]
      summary: Fetch this document
      security: []
      responses:
        <<: *shopPublic
        '200': {description: The document, content: {application/json: {schema: {type: object}}}}
  /api/v1/auth/login:
    post:
      tags: [Storefront]
      summary: Sign in
      security: []
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Login'}}}}
      responses:
        <<: *shopPublic
        '200': {description: A JWT that lasts an hour, content: {application/json: {schema: {$ref: '#/components/schemas/CustomerSession'}}}}
        '400': *shop400
        '401': *shop401
        '413': *shop413
  /api/v1/auth/logout:
    post:
      tags: [Storefront]
      summary: Sign out
      security: []
      responses:
        <<: *shopPublic
        '200': {description: Signed out or never signed in, content: {application/json: {schema: {$ref: '#/components/schemas/Success'}}}}
        '403': *shop403
  /api/v1/auth/me:
    get:
      tags: [Storefront]
      summary: Read your own account
      responses:
        <<: *shopGuarded
        '200': {description: The account, content: {application/json: {schema: {$ref: '#/components/schemas/Customer'}}}}
  /api/products:
    get:
      tags: [Storefront]
      summary: List products
      security: []
      parameters: [*q, *category, *lowStock, *limit, *cursor]
      responses:
        <<: *shopPublic
        '200': {description: A page of 50 unless limit is given, headers: {Link: *header}, content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Product'}}}}}
        '400': *shop400
  /api/products/{id}:
    parameters: [*pathId]
    get:
      tags: [Storefront]
      summary: Read a product
      security: []
      responses:
        <<: *shopPublic
        '200': {description: The product, content: {application/json: {schema: {$ref: '#/components/schemas/Product'}}}}
        '404': *shop404
  /api/orders:
    post:
      tags: [Storefront]
      summary: Place an order
      parameters: [*idempotencyKey]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewOrder'}}}}
      responses:
        <<: *shopGuarded
        '201': {description: The order, content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}
        '400': *shop400
        '404': *shop404
        '409': *shop409
        '413': *shop413
        '422': *shop422
    get:
      tags: [Storefront]
      summary: List your orders
      parameters: [*orderStatus, *from, *to, *limit, *cursor]
      responses:
        <<: *shopGuarded
        '200': {description: Newest first and without items, headers: {Link: *header}, content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Order'}}}}}
        '400': *shop400
  /api/orders/{id}:
    parameters: [*pathId]
    get:
      tags: [Storefront]
      summary: Read one of your orders
      responses:
        <<: *shopGuarded
        '200': {description: The order, content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}
        '404': *shop404
  /api/orders/{id}/cancel:
    parameters: [*pathId]
    post:
      tags: [Storefront]
      summary: Cancel one of your orders
      responses:
        <<: *shopGuarded
        '200': {description: The order, content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}
        '404': *shop404
        '409': *shop409
  /api/admin/users/{id}/credentials:
    parameters: [*pathId]
    post:
      tags: [Storage]
      summary: Make new keys
      responses:
        <<: *shopGuarded
        '201': {description: The secret; shown once, content: {application/json: {schema: {$ref: '#/components/schemas/Keys'}}}}
        '404': *shop404
        '409': *shop409
    delete:
      tags: [Storage]
      summary: Delete the keys
      responses:
        <<: *shopGuarded
        '204': {description: Deleted}
        '404': *shop404
        '409': *shop409
  /api/storage/credentials:
    get:
      tags: [Storage]
      summary: Trade keys for AWS credentials
      security: [{keys: []}]
      responses:
        <<: *shopGuarded
        '200': {description: As the AWS CLI's credential_process reads them, content: {application/json: {schema: {$ref: '#/components/schemas/BucketCredentials'}}}}
  /api/v1/admin/login:
    post:
      tags: [Identity]
      summary: Sign in
      security: []
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Login'}}}}
      responses:
        <<: *identityPublic
        '200': {description: A JWT that lasts an hour, content: {application/json: {schema: {$ref: '#/components/schemas/IdentitySession'}}}}
        '401': *identity401
        '413': *identity413
        '422': *identity422
  /api/v1/admin/me:
    get:
      tags: [Identity]
      summary: Read your own account
      responses:
        <<: *identityGuarded
        '200': {description: The account, content: {application/json: {schema: {$ref: '#/components/schemas/IdentityMe'}}}}
  /api/v1/admin/list:
    get:
      tags: [Identity]
      summary: List staff
      parameters: [*limit, *cursor]
      responses:
        <<: *identityGuarded
        '200': {description: Oldest first, headers: {Link: *header}, content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/IdentityAdmin'}}}}}
        '422': *identity422
  /api/v1/admin/create:
    post:
      tags: [Identity]
      summary: Create an admin or a superadmin
      parameters: [*idempotencyKey]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewIdentityAdmin'}}}}
      responses:
        <<: *identityGuarded
        '201': {description: The admin, content: {application/json: {schema: {$ref: '#/components/schemas/IdentityAdmin'}}}}
        '409': *identity409
        '413': *identity413
        '422': *identity422
  /api/v1/admin/users:
    get:
      tags: [Panel]
      summary: List users
      parameters: [*panelPage, *size, *sortBy, *sortDirection]
      responses:
        <<: *panelGuarded
        '200': {description: A page, content: {application/json: {schema: {$ref: '#/components/schemas/PanelUsers'}}}}
        '400': *panel400
    post:
      tags: [Panel]
      summary: Create a user
      parameters: [*idempotencyKey]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewPanelUser'}}}}
      responses:
        <<: *panelGuarded
        '201': {description: The user, content: {application/json: {schema: {$ref: '#/components/schemas/PanelUser'}}}}
        '400': *panel400
        '413': *panel413
        '422': *panel422
  /api/v1/admin/users/search:
    get:
      tags: [Panel]
      summary: Search usernames and emails
      parameters: [*requiredQ, *panelPage, *size, *sortBy, *sortDirection]
      responses:
        <<: *panelGuarded
        '200': {description: A page, content: {application/json: {schema: {$ref: '#/components/schemas/PanelUsers'}}}}
        '400': *panel400
  /api/v1/admin/users/{id}:
    parameters: [*pathId]
    get:
      tags: [Panel]
      summary: Read a user
      responses:
        <<: *panelGuarded
        '200': {description: The user, content: {application/json: {schema: {$ref: '#/components/schemas/PanelUser'}}}}
        '404': *panel404
    put:
      tags: [Panel]
      summary: Change the fields that are sent
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/PanelUserFields'}}}}
      responses:
        <<: *panelGuarded
        '200': {description: The user, content: {application/json: {schema: {$ref: '#/components/schemas/PanelUser'}}}}
        '400': *panel400
        '404': *panel404
        '413': *panel413
    delete:
      tags: [Panel]
      summary: Deactivate a user
      responses:
        <<: *panelGuarded
        '200': {description: Deactivated, content: {application/json: {schema: {$ref: '#/components/schemas/PanelSuccess'}}}}
        '400': *panel400
        '404': *panel404
  /api/v1/admin/users/{id}/activate:
    parameters: [*pathId]
    post:
      tags: [Panel]
      summary: Activate a user
      responses:
        <<: *panelGuarded
        '200': {description: The user, content: {application/json: {schema: {$ref: '#/components/schemas/PanelUser'}}}}
        '400': *panel400
        '404': *panel404
  /api/v1/admin/users/{id}/deactivate:
    parameters: [*pathId]
    post:
      tags: [Panel]
      summary: Deactivate a user
      responses:
        <<: *panelGuarded
        '200': {description: The user, content: {application/json: {schema: {$ref: '#/components/schemas/PanelUser'}}}}
        '400': *panel400
        '404': *panel404
  /api/v1/admin/users/{id}/unlock:
    parameters: [*pathId]
    post:
      tags: [Panel]
      summary: Unlock a user
      responses:
        <<: *panelGuarded
        '200': {description: The user, content: {application/json: {schema: {$ref: '#/components/schemas/PanelUser'}}}}
        '400': *panel400
        '404': *panel404
  /api/v1/admin/users/{id}/reset-password:
    parameters: [*pathId]
    post:
      tags: [Panel]
      summary: Set a password
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewPasswordBody'}}}}
      responses:
        <<: *panelGuarded
        '200': {description: Set, content: {application/json: {schema: {$ref: '#/components/schemas/PanelSuccess'}}}}
        '400': *panel400
        '404': *panel404
        '413': *panel413
  /api/v1/admin/admins:
    get:
      tags: [Panel]
      summary: List admins
      parameters: [*panelPage, *size, *sortBy, *sortDirection]
      responses:
        <<: *panelGuarded
        '200': {description: A page, content: {application/json: {schema: {$ref: '#/components/schemas/PanelAdmins'}}}}
        '400': *panel400
    post:
      tags: [Panel]
      summary: Create an admin
      parameters: [*idempotencyKey]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewPanelAdmin'}}}}
      responses:
        <<: *panelGuarded
        '201': {description: The admin, content: {application/json: {schema: {$ref: '#/components/schemas/PanelAdmin'}}}}
        '400': *panel400
        '413': *panel413
        '422': *panel422
  /api/v1/admin/admins/{id}:
    parameters: [*pathId]
    get:
      tags: [Panel]
      summary: Read an admin
      responses:
        <<: *panelGuarded
        '200': {description: The admin, content: {application/json: {schema: {$ref: '#/components/schemas/PanelAdmin'}}}}
        '404': *panel404
    put:
      tags: [Panel]
      summary: Change the fields that are sent
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/PanelAdminFields'}}}}
      responses:
        <<: *panelGuarded
        '200': {description: The admin, content: {application/json: {schema: {$ref: '#/components/schemas/PanelAdmin'}}}}
        '400': *panel400
        '404': *panel404
        '413': *panel413
    delete:
      tags: [Panel]
      summary: Deactivate an admin
      responses:
        <<: *panelGuarded
        '200': {description: Deactivated, content: {application/json: {schema: {$ref: '#/components/schemas/PanelSuccess'}}}}
        '400': *panel400
        '404': *panel404
  /api/v1/admin/admins/{id}/activate:
    parameters: [*pathId]
    post:
      tags: [Panel]
      summary: Activate an admin
      responses:
        <<: *panelGuarded
        '200': {description: The admin, content: {application/json: {schema: {$ref: '#/components/schemas/PanelAdmin'}}}}
        '400': *panel400
        '404': *panel404
  /api/v1/admin/admins/{id}/deactivate:
    parameters: [*pathId]
    post:
      tags: [Panel]
      summary: Deactivate an admin
      responses:
        <<: *panelGuarded
        '200': {description: The admin, content: {application/json: {schema: {$ref: '#/components/schemas/PanelAdmin'}}}}
        '400': *panel400
        '404': *panel404
  /api/v1/admin/admins/{id}/unlock:
    parameters: [*pathId]
    post:
      tags: [Panel]
      summary: Unlock an admin
      responses:
        <<: *panelGuarded
        '200': {description: The admin, content: {application/json: {schema: {$ref: '#/components/schemas/PanelAdmin'}}}}
        '400': *panel400
        '404': *panel404
  /api/v1/admin/admins/{id}/reset-password:
    parameters: [*pathId]
    post:
      tags: [Panel]
      summary: Set a password
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewPasswordBody'}}}}
      responses:
        <<: *panelGuarded
        '200': {description: Set, content: {application/json: {schema: {$ref: '#/components/schemas/PanelSuccess'}}}}
        '400': *panel400
        '404': *panel404
        '413': *panel413
  /admin/users:
    get:
      tags: [Directory]
      summary: List accounts
      parameters: [*directoryPage, *perPage, *role, *activeStatus, *search, *hxRequest]
      responses:
        <<: *directoryGuarded
        '200': {description: A page; or table rows for htmx, headers: {Link: *header, X-Total-Count: *header}, content: {application/json: {schema: {$ref: '#/components/schemas/DirectoryList'}}, text/html: {schema: *string}}}
        '400': *directory400
    post:
      tags: [Directory]
      summary: Create an account
      parameters: [*idempotencyKey]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewDirectoryUser'}}}}
      responses:
        <<: *directoryGuarded
        '201': {description: The account, content: {application/json: {schema: {$ref: '#/components/schemas/DirectoryCreated'}}}}
        '400': *directory400
        '413': *directory413
        '422': *directory422
  /admin/users/admin:
    post:
      tags: [Directory]
      summary: Create an admin or a manager
      parameters: [*idempotencyKey]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewDirectoryAdmin'}}}}
      responses:
        <<: *directoryGuarded
        '201': {description: The account, content: {application/json: {schema: {$ref: '#/components/schemas/DirectoryCreated'}}}}
        '400': *directory400
        '413': *directory413
        '422': *directory422
  /admin/users/bulk:
    post:
      tags: [Directory]
      summary: Act on up to 100 accounts
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Bulk'}}}}
      responses:
        <<: *directoryGuarded
        '200': {description: A result for each id, content: {application/json: {schema: {$ref: '#/components/schemas/BulkResults'}}}}
        '400': *directory400
        '413': *directory413
  /admin/users/{id}:
    parameters: [*pathId]
    get:
      tags: [Directory]
      summary: Read an account
      responses:
        <<: *directoryGuarded
        '200': {description: The account, content: {application/json: {schema: {$ref: '#/components/schemas/DirectoryDetail'}}}}
        '404': *directory404
    put:
      tags: [Directory]
      summary: Change the fields that are sent
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/DirectoryFields'}}}}
      responses:
        <<: *directoryGuarded
        '200': {description: The account, content: {application/json: {schema: {$ref: '#/components/schemas/DirectoryDetail'}}}}
        '400': *directory400
        '404': *directory404
        '409': *directory409
        '413': *directory413
    delete:
      tags: [Directory]
      summary: Mark an account deleted
      responses:
        <<: *directoryGuarded
        '200': {description: Deleted, content: {application/json: {schema: {$ref: '#/components/schemas/DirectorySuccess'}}}}
        '404': *directory404
        '409': *directory409
  /admin/users/{id}/status:
    parameters: [*pathId]
    post:
      tags: [Directory]
      summary: Activate or deactivate an account
      parameters: [*hxRequest]
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/ActiveBody'}}
          application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/ActiveBody'}}
      responses:
        <<: *directoryGuarded
        '200': {description: The status; or a fragment for htmx, content: {application/json: {schema: {$ref: '#/components/schemas/DirectoryStatus'}}, text/html: {schema: *string}}}
        '400': *directory400
        '404': *directory404
        '409': *directory409
        '413': *directory413
  /admin/users/{id}/role:
    parameters: [*pathId]
    post:
      tags: [Directory]
      summary: Change an account's role
      parameters: [*hxRequest]
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/RoleBody'}}
          application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/RoleBody'}}
      responses:
        <<: *directoryGuarded
        '200': {description: Changed; or a fragment for htmx, content: {application/json: {schema: {$ref: '#/components/schemas/DirectorySuccess'}}, text/html: {schema: *string}}}
        '400': *directory400
        '404': *directory404
        '409': *directory409
        '413': *directory413

components:
  securitySchemes:
    header: {type: apiKey, in: header, name: X-Admin-Token}
    bearer: {type: http, scheme: bearer}
    cookie: {type: apiKey, in: cookie, name: JSESSIONID}
    keys: {type: http, scheme: basic, description: 'access_key:secret_key'}
  schemas:
    Error:
      <<: *closed
      required: [error]
      properties:
        error: *string
        mfaRequired: *boolean
    GatewayError:
      <<: *closed
      required: [message]
      properties:
        message: *string
    Success:
      <<: *closed
      required: [success]
      properties:
        success: *boolean
    Status:
      <<: *closed
      required: [authenticated]
      properties:
        authenticated: *boolean
    Login:
      type: object
      required: [password]
      properties:
        email: *string
        username: *string
        password: *string
        totp: {type: string, description: A code or a recovery code once TOTP is on}
    ShopSession:
      <<: *closed
      required: [success, adminToken, email, isSuperAdmin, canAccessAdmin, canAccessMonitoring, canAccessChaos,
        canAccessJmeter, canAccessScripts]
      properties:
        success: *boolean
        adminToken: *uuid
        email: *stringOrNull
        isSuperAdmin: *boolean
        canAccessAdmin: *boolean
        canAccessMonitoring: *boolean
        canAccessChaos: *boolean
        canAccessJmeter: *boolean
        canAccessScripts: *boolean
    StorageSession:
      <<: *closed
      required: [token, expires_at]
      properties:
        token: *string
        expires_at: *time
    CustomerSession:
      <<: *closed
      required: [access_token, expires_at]
      properties:
        access_token: *string
        expires_at: *time
    Admin:
      <<: *closed
      required: [id, email, isSuperAdmin, canAccessAdmin, canAccessMonitoring, canAccessChaos, canAccessJmeter,
        canAccessScripts, createdAt]
      properties:
        id: *id
        email: *stringOrNull
        isSuperAdmin: *boolean
        canAccessAdmin: *boolean
        canAccessMonitoring: *boolean
        canAccessChaos: *boolean
        canAccessJmeter: *boolean
        canAccessScripts: *boolean
        createdAt: *time
    NewAdmin:
      type: object
      required: [email, password]
      properties:
        email: *email
        password: *shopPassword
        canAccessAdmin: *boolean
        canAccessMonitoring: *boolean
        canAccessChaos: *boolean
        canAccessJmeter: *boolean
        canAccessScripts: *boolean
    Rights:
      type: object
      properties:
        canAccessAdmin: *boolean
        canAccessMonitoring: *boolean
        canAccessChaos: *boolean
        canAccessJmeter: *boolean
        canAccessScripts: *boolean
    PasswordBody:
      type: object
      required: [password]
      properties:
        password: *shopPassword
    CodeBody:
      type: object
      required: [code]
      properties:
        code: *string
    Enrolment:
      <<: *closed
      required: [secret, uri]
      properties:
        secret: *string
        uri: *string
    RecoveryCodes:
      <<: *closed
      required: [recoveryCodes]
      properties:
        recoveryCodes: *strings
    Session:
      <<: *closed
      required: [id, device, ip, createdAt, lastUsedAt, expiresAt, current]
      properties:
        id: *uuid
        device: *stringOrNull
        ip: *string
        createdAt: *time
        lastUsedAt: *time
        expiresAt: *time
        current: *boolean
    Product:
      <<: *closed
      required: [id, sku, name, description, price, stock, category, imageUrl, thumbnailUrl, createdAt, updatedAt]
      properties:
        id: *id
        sku: *stringOrNull
        name: *string
        description: *stringOrNull
        price: *money
        stock: *integer
        category: *string
        imageUrl: *stringOrNull
        thumbnailUrl: *stringOrNull
        createdAt: *time
        updatedAt: *time
    NewProduct:
      type: object
      required: [name, price, stock, category]
      properties:
        name: {type: string, maxLength: 200}
        price: *money
        stock: {type: integer, minimum: 0, maximum: 1000000000}
        category: {type: string, maxLength: 100}
        description: {type: string, maxLength: 5000}
        sku: {type: string, maxLength: 64}
        imageUrl: {type: string, maxLength: 500}
    ProductFields:
      type: object
      properties:
        name: {type: string, maxLength: 200}
        price: *money
        stock: {type: integer, minimum: 0, maximum: 1000000000}
        category: {type: string, maxLength: 100}
        description: {type: string, maxLength: 5000}
        sku: {type: string, maxLength: 64}
        imageUrl: {type: string, maxLength: 500}
    FileForm:
      type: object
      required: [file]
      properties:
        file: *binary
    UploadSize:
      type: object
      required: [size]
      properties:
        size: {type: integer, minimum: 1, maximum: 26214400}
    Upload:
      <<: *closed
      required: [uploadId, url, method, expiresAt]
      properties:
        uploadId: *string
        url: *string
        method: *string
        expiresAt: *time
    PublishedImage:
      <<: *closed
      required: [success, imageUrl, thumbnailUrl, filename]
      properties:
        success: *boolean
        imageUrl: *string
        thumbnailUrl: *string
        filename: *string
    ImportResult:
      <<: *closed
      required: [created, updated, unchanged, errors]
      properties:
        created: *integer
        updated: *integer
        unchanged: *integer
        errors: {type: array, items: {$ref: '#/components/schemas/RowError'}}
        error: *string
    RowError:
      <<: *closed
      required: [line, column, message]
      properties:
        line: *integer
        column: *stringOrNull
        message: *string
    User:
      <<: *closed
      required: [id, email, firstName, lastName, createdAt, orderCount]
      properties:
        id: *id
        email: *stringOrNull
        firstName: *stringOrNull
        lastName: *stringOrNull
        createdAt: *time
        orderCount: *integer
    NewUser:
      type: object
      required: [email, password]
      properties:
        email: *email
        password: *shopPassword
        firstName: {type: string, maxLength: 100}
        lastName: {type: string, maxLength: 100}
    CreatedUser:
      <<: *closed
      required: [success, id]
      properties:
        success: *boolean
        id: *id
    Customer:
      <<: *closed
      required: [id, email, username, firstName, lastName, createdAt]
      properties:
        id: *id
        email: *stringOrNull
        username: *stringOrNull
        firstName: *stringOrNull
        lastName: *stringOrNull
        createdAt: *time
    Order:
      <<: *closed
      required: [id, orderNumber, totalAmount, status, createdAt, shippingMethod, shippingAddress, userId, userEmail,
        itemCount, isTestData]
      properties:
        id: *id
        orderNumber: *string
        totalAmount: *money
        status: *status
        createdAt: *time
        shippingMethod: *string
        shippingAddress: *string
        userId: *id
        userEmail: *stringOrNull
        itemCount: *integer
        isTestData: *boolean
        items: {type: array, items: {$ref: '#/components/schemas/OrderLine'}}
    OrderLine:
      <<: *closed
      required: [productId, name, price, quantity, total]
      properties:
        productId: *id
        name: *string
        price: *money
        quantity: *integer
        total: *money
    NewOrder:
      type: object
      required: [items, shippingMethod, shippingAddress]
      properties:
        items: {type: array, minItems: 1, maxItems: 50, items: {$ref: '#/components/schemas/OrderItem'}}
        shippingMethod: {type: string, maxLength: 50}
        shippingAddress: {type: string, maxLength: 500}
    NewOrderForUser:
      type: object
      required: [userId, items, shippingMethod, shippingAddress]
      properties:
        userId: *id
        items: {type: array, minItems: 1, maxItems: 50, items: {$ref: '#/components/schemas/OrderItem'}}
        shippingMethod: {type: string, maxLength: 50}
        shippingAddress: {type: string, maxLength: 500}
    OrderItem:
      type: object
      required: [productId, quantity]
      properties:
        productId: *id
        quantity: {type: integer, minimum: 1, maximum: 100000}
    StatusBody:
      type: object
      required: [status]
      properties:
        status: *status
    Events:
      <<: *closed
      required: [events, nextCursor]
      properties:
        events: {type: array, items: {$ref: '#/components/schemas/Event'}}
        nextCursor: *stringOrNull
    Event:
      <<: *closed
      required: [id, at, actorId, action, targetType, targetId, outcome, changes, ip]
      properties:
        id: *string
        at: *time
        actorId: *idOrNull
        action: *string
        targetType: *string
        targetId: *idOrNull
        outcome: {type: string, enum: [success, refused]}
        changes: {type: object, description: The old and new value of each field, additionalProperties: {type: object, required: [old, new]}}
        ip: *stringOrNull
    Stats:
      <<: *closed
      required: [totals, days, lowStock]
      properties:
        totals: {$ref: '#/components/schemas/Totals'}
        days: {type: array, items: {$ref: '#/components/schemas/Day'}}
        lowStock: {type: array, items: {$ref: '#/components/schemas/LowStock'}}
    Totals:
      <<: *closed
      required: [revenue, orders, products, users, activeUsers]
      properties:
        revenue: *money
        orders: *integer
        products: *integer
        users: *integer
        activeUsers: *integer
    Day:
      <<: *closed
      required: [date, orders, revenue]
      properties:
        date: {type: string, format: date}
        orders: *integer
        revenue: *money
    LowStock:
      <<: *closed
      required: [id, sku, name, stock]
      properties:
        id: *id
        sku: *stringOrNull
        name: *string
        stock: *integer
    StorageUser:
      <<: *closed
      required: [id, username, role, is_active, created_at, updated_at]
      properties:
        id: *id
        username: *stringOrNull
        role: *storageRole
        is_active: *boolean
        access_key: *string
        created_at: *time
        updated_at: *time
    NewStorageUser:
      type: object
      required: [username, password, role]
      properties:
        username: {type: string, pattern: '^[A-Za-z0-9_]{3,32}$'}
        password: *password
        role: *storageRole
    StorageUserFields:
      type: object
      properties:
        password: *password
        role: *storageRole
        is_active: *boolean
    Keys:
      <<: *closed
      required: [access_key, secret_key]
      properties:
        access_key: *string
        secret_key: *string
    BucketCredentials:
      <<: *closed
      required: [Version, AccessKeyId, SecretAccessKey, SessionToken, Expiration]
      properties:
        Version: *integer
        AccessKeyId: *string
        SecretAccessKey: *string
        SessionToken: *string
        Expiration: *time
    IdentityError:
      <<: *closed
      required: [message, error, statusCode]
      properties:
        message: *string
        error: *string
        statusCode: *integer
        mfaRequired: *boolean
    IdentitySession:
      <<: *closed
      required: [access_token, userRole]
      properties:
        access_token: *string
        userRole: *integer
    IdentityAdmin:
      <<: *closed
      required: [id, name, username, role, createdAt, updatedAt]
      properties:
        id: *uuid
        name: *stringOrNull
        username: *string
        role: {type: integer, minimum: 0, maximum: 2}
        createdAt: *time
        updatedAt: *time
    IdentityMe:
      <<: *closed
      required: [admin]
      properties:
        admin: {$ref: '#/components/schemas/IdentityAdmin'}
    NewIdentityAdmin:
      type: object
      required: [name, username, password, role]
      properties:
        name: {type: string, maxLength: 100}
        username: {type: string, maxLength: 255}
        password: *password
        role: {type: integer, minimum: 0, maximum: 1}
    PanelError:
      <<: *closed
      required: [timestamp, status, error, message, path]
      properties:
        timestamp: *bareTime
        status: *integer
        error: *string
        message: *string
        path: *string
    PanelSuccess:
      <<: *closed
      required: [success, message]
      properties:
        success: *boolean
        message: *string
    NewPasswordBody:
      type: object
      required: [newPassword]
      properties:
        newPassword: *password
    PanelUser:
      <<: *closed
      required: [id, username, email, firstName, lastName, profilePicture, isActive, loginAttempts, lockedUntil, createdAt,
        updatedAt, lastLoginAt, emailVerified]
      properties:
        id: *id
        username: *stringOrNull
        email: *stringOrNull
        firstName: *stringOrNull
        lastName: *stringOrNull
        profilePicture: *stringOrNull
        isActive: *boolean
        loginAttempts: *integer
        lockedUntil: *bareTime
        createdAt: *bareTime
        updatedAt: *bareTime
        lastLoginAt: *bareTime
        emailVerified: *boolean
    PanelUsers:
      <<: *closed
      required: [users, currentPage, totalPages, totalItems, pageSize]
      properties:
        users: {type: array, items: {$ref: '#/components/schemas/PanelUser'}}
        currentPage: *integer
        totalPages: *integer
        totalItems: *integer
        pageSize: *integer
    NewPanelUser:
      type: object
      required: [username, password, email]
      properties:
        username: {type: string, minLength: 3, maxLength: 50}
        password: *password
        email: *email
        firstName: {type: string, maxLength: 100}
        lastName: {type: string, maxLength: 100}
        profilePicture: {type: string, maxLength: 500}
        isActive: *boolean
        emailVerified: *boolean
    PanelUserFields:
      type: object
      properties:
        email: *email
        firstName: {type: string, maxLength: 100}
        lastName: {type: string, maxLength: 100}
        profilePicture: {type: string, maxLength: 500}
        isActive: *boolean
        emailVerified: *boolean
    PanelAdmin:
      <<: *closed
      required: [id, username, email, firstName, lastName, profilePicture, isActive, loginAttempts, lockedUntil, createdAt,
        updatedAt, lastLoginAt, level, permissions, createdBy]
      properties:
        id: *id
        username: *stringOrNull
        email: *stringOrNull
        firstName: *stringOrNull
        lastName: *stringOrNull
        profilePicture: *stringOrNull
        isActive: *boolean
        loginAttempts: *integer
        lockedUntil: *bareTime
        createdAt: *bareTime
        updatedAt: *bareTime
        lastLoginAt: *bareTime
        level: {type: integer, minimum: 0, maximum: 2}
        permissions: *strings
        createdBy: *idOrNull
    PanelAdmins:
      <<: *closed
      required: [admins, currentPage, totalPages, totalItems, pageSize]
      properties:
        admins: {type: array, items: {$ref: '#/components/schemas/PanelAdmin'}}
        currentPage: *integer
        totalPages: *integer
        totalItems: *integer
        pageSize: *integer
    NewPanelAdmin:
      type: object
      required: [username, password, email, level]
      properties:
        username: {type: string, minLength: 3, maxLength: 50}
        password: *password
        email: *email
        firstName: {type: string, maxLength: 100}
        lastName: {type: string, maxLength: 100}
        profilePicture: {type: string, maxLength: 500}
        isActive: *boolean
        level: {type: integer, minimum: 1, maximum: 2}
        permissions: *strings
    PanelAdminFields:
      type: object
      properties:
        email: *email
        firstName: {type: string, maxLength: 100}
        lastName: {type: string, maxLength: 100}
        profilePicture: {type: string, maxLength: 500}
        isActive: *boolean
        level: {type: integer, minimum: 1, maximum: 2}
        permissions: *strings
    DirectoryError:
      <<: *closed
      required: [status, code, message]
      properties:
        status: {type: string, enum: [error]}
        code: {type: string, enum: [VALIDATION_ERROR, EMAIL_EXISTS, MISSING_STATUS, INVALID_ROLE, UNAUTHORIZED, FORBIDDEN, CANNOT_DELETE_SELF, USER_NOT_FOUND, CONFLICT, RATE_LIMITED, SERVER_ERROR, USER_CREATION_FAILED, ADMIN_CREATION_FAILED, UPDATE_FAILED, STATUS_CHANGE_FAILED, ROLE_UPDATE_FAILED, DELETE_FAILED]}
        message: *string
    DirectorySuccess:
      <<: *closed
      required: [status, message]
      properties:
        status: *success
        message: *string
    DirectoryList:
      <<: *closed
      required: [status, message, data, meta]
      properties:
        status: *success
        message: *string
        data: {type: array, items: {$ref: '#/components/schemas/DirectorySummary'}}
        meta: {$ref: '#/components/schemas/DirectoryMeta'}
    DirectoryMeta:
      <<: *closed
      required: [current_page, total_pages, total, per_page]
      properties:
        current_page: *integer
        total_pages: *integer
        total: *integer
        per_page: *integer
    DirectoryCreated:
      <<: *closed
      required: [status, message, data]
      properties:
        status: *success
        message: *string
        data: {$ref: '#/components/schemas/DirectorySummary'}
    DirectoryDetail:
      <<: *closed
      required: [status, message, data]
      properties:
        status: *success
        message: *string
        data: {$ref: '#/components/schemas/DirectoryUser'}
    DirectoryStatus:
      <<: *closed
      required: [status, message, data]
      properties:
        status: *success
        message: *string
        data: {$ref: '#/components/schemas/ActiveBody'}
    DirectorySummary:
      <<: *closed
      required: [id, name, surname, email, role, active, created_at]
      properties:
        id: *id
        name: *stringOrNull
        surname: *stringOrNull
        email: *stringOrNull
        role: *roleName
        active: *boolean
        created_at: *time
    DirectoryUser:
      <<: *closed
      required: [id, name, surname, email, role, active, created_at, phone, address, updated_at, last_login, metadata]
      properties:
        id: *id
        name: *stringOrNull
        surname: *stringOrNull
        email: *stringOrNull
        role: *roleName
        active: *boolean
        created_at: *time
        phone: *stringOrNull
        address: *stringOrNull
        updated_at: *time
        last_login: *timeOrNull
        metadata: {type: object, nullable: true}
    NewDirectoryUser:
      type: object
      required: [name, surname, email, password]
      properties:
        name: {type: string, maxLength: 50}
        surname: {type: string, maxLength: 50}
        email: *email
        password: *password
        role: *roleName
        phone: *string
        active: *boolean
    NewDirectoryAdmin:
      type: object
      required: [name, email, password]
      properties:
        name: {type: string, maxLength: 50}
        email: *email
        password: *password
        role: {type: string, enum: [admin, manager]}
    DirectoryFields:
      type: object
      properties:
        name: {type: string, maxLength: 50}
        surname: {type: string, maxLength: 50}
        phone: *string
        address: {type: string, maxLength: 200}
        metadata: {type: object}
    ActiveBody:
      type: object
      required: [active]
      properties:
        active: *boolean
    RoleBody:
      type: object
      required: [role]
      properties:
        role: *roleName
    Bulk:
      type: object
      required: [action, ids]
      properties:
        action: {type: string, enum: [activate, deactivate, delete]}
        ids: {type: array, minItems: 1, maxItems: 100, items: *id}
    BulkResults:
      <<: *closed
      required: [status, message, data]
      properties:
        status: *success
        message: *string
        data: {type: array, items: {$ref: '#/components/schemas/BulkResult'}}
    BulkResult:
      <<: *closed
      required: [id, status]
      properties:
        id: *integer
        status: {type: string, enum: [success, error]}
        code: *string
        message: *string
