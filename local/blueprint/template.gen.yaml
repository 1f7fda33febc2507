AWSTemplateFormatVersion: '2010-09-09'
Transform: AWS::Serverless-2016-10-31
Description: Backroom, a shop's back office

Parameters:
  SuperAdminEmail:
    Type: String
    Default: admin@example.com
    Description: The first superadmin's email

Globals:
  Function:
    Runtime: provided.al2023
    Handler: bootstrap
    Architectures: [arm64]
    Timeout: 28
    Environment:
      Variables:
        ADMINS_TABLE: !Ref AdminsTable
        USERS_TABLE: !Ref UsersTable
        PRODUCTS_TABLE: !Ref ProductsTable
        ORDERS_TABLE: !Ref OrdersTable
        SESSIONS_TABLE: !Ref SessionsTable
        CLAIMS_TABLE: !Ref ClaimsTable
        COUNTERS_TABLE: !Ref CountersTable
        LIMITS_TABLE: !Ref LimitsTable
        AUDIT_TABLE: !Ref AuditTable
        FILES_BUCKET: !Ref FilesBucket
        SUPER_ADMIN_EMAIL: !Ref SuperAdminEmail

Resources:
  Api:
    Type: AWS::Serverless::HttpApi

  AuthFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: go1.x}
    Properties:
      CodeUri: functions/auth/lambda
      MemorySize: 1024
      Environment:
        Variables:
          SUPER_ADMIN_PASSWORD_ARN: !Ref FirstPassword
      Events:
        ShopLogin: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/admin/login'}}
        ShopLogout: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/admin/logout'}}
        ShopStatus: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/admin/status'}}
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:UpdateItem, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt SessionsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:UpdateItem]
              Resource: !GetAtt AdminsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
              Resource: !GetAtt UsersTable.Arn
            - Effect: Allow
              Action: [dynamodb:UpdateItem, dynamodb:GetItem]
              Resource: !GetAtt LimitsTable.Arn
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AuditTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem]
              Resource: !GetAtt ClaimsTable.Arn
            - Effect: Allow
              Action: [dynamodb:UpdateItem]
              Resource: !GetAtt CountersTable.Arn
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: !Ref FirstPassword

  AdminsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: go1.x}
    Properties:
      CodeUri: functions/admins/lambda
      MemorySize: 1024
      Events:
        ShopMe: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/admin/accounts/me'}}
        ShopList: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/admin/accounts'}}
        ShopCreate: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/admin/accounts'}}
        ShopDelete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/admin/accounts/{id}'}}
        ShopSetPassword: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PUT, Path: '/api/admin/accounts/{id}/password'}}
        ShopSetRights: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PUT, Path: '/api/admin/accounts/{id}/rights'}}
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:UpdateItem]
              Resource: !GetAtt SessionsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem]
              Resource: !GetAtt AdminsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
              Resource: !GetAtt UsersTable.Arn
            - Effect: Allow
              Action: [dynamodb:UpdateItem]
              Resource: !GetAtt LimitsTable.Arn
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AuditTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub '${AdminsTable.Arn}/index/byAge'
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt ClaimsTable.Arn
            - Effect: Allow
              Action: [dynamodb:UpdateItem]
              Resource: !GetAtt CountersTable.Arn
            - Effect: Allow
              Action: [dynamodb:DeleteItem]
              Resource: !GetAtt OrdersTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub '${OrdersTable.Arn}/index/byUser'

  UsersFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: go1.x}
    Properties:
      CodeUri: functions/users/lambda
      MemorySize: 1024
      Events:
        ShopList: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/admin/users'}}
        ShopCreate: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/admin/users'}}
        ShopDelete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/admin/users/{id}'}}
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:UpdateItem]
              Resource: !GetAtt SessionsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
              Resource: !GetAtt AdminsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem]
              Resource: !GetAtt UsersTable.Arn
            - Effect: Allow
              Action: [dynamodb:UpdateItem]
              Resource: !GetAtt LimitsTable.Arn
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AuditTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub '${UsersTable.Arn}/index/byAge'
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt ClaimsTable.Arn
            - Effect: Allow
              Action: [dynamodb:UpdateItem]
              Resource: !GetAtt CountersTable.Arn
            - Effect: Allow
              Action: [dynamodb:DeleteItem]
              Resource: !GetAtt OrdersTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub '${OrdersTable.Arn}/index/byUser'

  ProductsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: go1.x}
    Properties:
      CodeUri: functions/products/lambda
      MemorySize: 256
      Events:
        List: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/admin/products'}}
        Create: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/admin/products'}}
        Read: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/admin/products/{id}'}}
        Update: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PUT, Path: '/api/admin/products/{id}'}}
        Remove: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/admin/products/{id}'}}
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:UpdateItem]
              Resource: !GetAtt SessionsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
              Resource: !GetAtt AdminsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
              Resource: !GetAtt UsersTable.Arn
            - Effect: Allow
              Action: [dynamodb:UpdateItem]
              Resource: !GetAtt LimitsTable.Arn
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AuditTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem]
              Resource: !GetAtt ProductsTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub '${ProductsTable.Arn}/index/byCategory'
            - Effect: Allow
              Action: [dynamodb:UpdateItem]
              Resource: !GetAtt CountersTable.Arn
            - Effect: Allow
              Action: [s3:DeleteObject]
              Resource: !Sub '${FilesBucket.Arn}/images/*'

  ImagesFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: go1.x}
    Properties:
      CodeUri: functions/images/lambda
      MemorySize: 2048
      Events:
        Upload: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/admin/products/{id}/image'}}
        Serve: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/images/products/{file}'}}
        ServeHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: '/images/products/{file}'}}
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:UpdateItem]
              Resource: !GetAtt SessionsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
              Resource: !GetAtt AdminsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
              Resource: !GetAtt UsersTable.Arn
            - Effect: Allow
              Action: [dynamodb:UpdateItem]
              Resource: !GetAtt LimitsTable.Arn
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AuditTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:UpdateItem]
              Resource: !GetAtt ProductsTable.Arn
            - Effect: Allow
              Action: [s3:GetObject, s3:PutObject, s3:DeleteObject]
              Resource: !Sub '${FilesBucket.Arn}/images/*'

  OrdersFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: go1.x}
    Properties:
      CodeUri: functions/orders/lambda
      MemorySize: 256
      Events:
        List: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/admin/orders'}}
        Place: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/admin/orders'}}
        Read: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/admin/orders/{id}'}}
        Remove: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/admin/orders/{id}'}}
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:UpdateItem]
              Resource: !GetAtt SessionsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:UpdateItem]
              Resource: !GetAtt AdminsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:UpdateItem]
              Resource: !GetAtt UsersTable.Arn
            - Effect: Allow
              Action: [dynamodb:UpdateItem]
              Resource: !GetAtt LimitsTable.Arn
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AuditTable.Arn
            - Effect: Allow
              Action: [dynamodb:BatchGetItem, dynamodb:UpdateItem]
              Resource: !GetAtt ProductsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt OrdersTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub '${OrdersTable.Arn}/index/byAge'
            - Effect: Allow
              Action: [dynamodb:UpdateItem]
              Resource: !GetAtt CountersTable.Arn

  AdminsTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: id, AttributeType: N}
        - {AttributeName: shelf, AttributeType: S}
        - {AttributeName: place, AttributeType: S}
      KeySchema:
        - {AttributeName: id, KeyType: HASH}
      GlobalSecondaryIndexes:
        - IndexName: byAge
          KeySchema:
            - {AttributeName: shelf, KeyType: HASH}
            - {AttributeName: place, KeyType: RANGE}
          Projection:
            ProjectionType: INCLUDE
            NonKeyAttributes:
              [format, email, username, firstName, lastName, phone, role, active, emailVerified, loginAttempts,
               lockedUntil, lastLoginAt, createdAt, updatedAt]

  UsersTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: id, AttributeType: N}
        - {AttributeName: shelf, AttributeType: S}
        - {AttributeName: storageShelf, AttributeType: S}
        - {AttributeName: place, AttributeType: S}
      KeySchema:
        - {AttributeName: id, KeyType: HASH}
      GlobalSecondaryIndexes:
        - IndexName: byAge
          KeySchema:
            - {AttributeName: shelf, KeyType: HASH}
            - {AttributeName: place, KeyType: RANGE}
          Projection:
            ProjectionType: INCLUDE
            NonKeyAttributes:
              [format, email, username, firstName, lastName, phone, role, active, emailVerified, loginAttempts,
               lockedUntil, lastLoginAt, createdAt, updatedAt]
        - IndexName: withStorage
          KeySchema:
            - {AttributeName: storageShelf, KeyType: HASH}
            - {AttributeName: place, KeyType: RANGE}
          Projection:
            ProjectionType: INCLUDE
            NonKeyAttributes:
              [format, createdAt]

  ProductsTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: id, AttributeType: N}
        - {AttributeName: shelf, AttributeType: S}
        - {AttributeName: place, AttributeType: S}
      KeySchema:
        - {AttributeName: id, KeyType: HASH}
      GlobalSecondaryIndexes:
        - IndexName: byCategory
          KeySchema:
            - {AttributeName: shelf, KeyType: HASH}
            - {AttributeName: place, KeyType: RANGE}
          Projection: {ProjectionType: ALL}

  OrdersTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: id, AttributeType: N}
        - {AttributeName: shelf, AttributeType: S}
        - {AttributeName: userId, AttributeType: N}
        - {AttributeName: orderStatus, AttributeType: S}
        - {AttributeName: place, AttributeType: S}
      KeySchema:
        - {AttributeName: id, KeyType: HASH}
      GlobalSecondaryIndexes:
        - IndexName: byAge
          KeySchema:
            - {AttributeName: shelf, KeyType: HASH}
            - {AttributeName: place, KeyType: RANGE}
          Projection:
            ProjectionType: INCLUDE
            NonKeyAttributes:
              [format, version, userId, userEmail, orderStatus, lineCount, totalCents, shippingMethod,
               shippingAddress, testData, createdAt]
        - IndexName: byUser
          KeySchema:
            - {AttributeName: userId, KeyType: HASH}
            - {AttributeName: place, KeyType: RANGE}
          Projection:
            ProjectionType: INCLUDE
            NonKeyAttributes:
              [format, version, userEmail, orderStatus, lineCount, totalCents, shippingMethod, shippingAddress,
               testData, createdAt]
        - IndexName: byStatus
          KeySchema:
            - {AttributeName: orderStatus, KeyType: HASH}
            - {AttributeName: place, KeyType: RANGE}
          Projection:
            ProjectionType: INCLUDE
            NonKeyAttributes:
              [format, version, userId, userEmail, lineCount, totalCents, shippingMethod, shippingAddress, testData,
               createdAt]

  SessionsTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: tokenHash, AttributeType: S}
        - {AttributeName: accountId, AttributeType: N}
        - {AttributeName: place, AttributeType: S}
      KeySchema:
        - {AttributeName: tokenHash, KeyType: HASH}
      GlobalSecondaryIndexes:
        - IndexName: byAccount
          KeySchema:
            - {AttributeName: accountId, KeyType: HASH}
            - {AttributeName: place, KeyType: RANGE}
          Projection: {ProjectionType: ALL}
      TimeToLiveSpecification: {AttributeName: expiresAt, Enabled: true}

  # Values that only one record may have, such as a login.
  ClaimsTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: claim, AttributeType: S}
      KeySchema:
        - {AttributeName: claim, KeyType: HASH}
      TimeToLiveSpecification: {AttributeName: expiresAt, Enabled: true}

  # Id sequences and running totals.
  CountersTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: series, AttributeType: S}
        - {AttributeName: place, AttributeType: S}
      KeySchema:
        - {AttributeName: series, KeyType: HASH}
        - {AttributeName: place, KeyType: RANGE}

  # Request counts for the rate limits.
  LimitsTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: allowance, AttributeType: S}
      KeySchema:
        - {AttributeName: allowance, KeyType: HASH}
      TimeToLiveSpecification: {AttributeName: expiresAt, Enabled: true}

  AuditTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: shelf, AttributeType: S}
        - {AttributeName: place, AttributeType: S}
        - {AttributeName: actorId, AttributeType: N}
        - {AttributeName: targetKey, AttributeType: S}
        - {AttributeName: actionName, AttributeType: S}
      KeySchema:
        - {AttributeName: shelf, KeyType: HASH}
        - {AttributeName: place, KeyType: RANGE}
      GlobalSecondaryIndexes:
        - IndexName: byActor
          KeySchema:
            - {AttributeName: actorId, KeyType: HASH}
            - {AttributeName: place, KeyType: RANGE}
          Projection: {ProjectionType: ALL}
        - IndexName: byTarget
          KeySchema:
            - {AttributeName: targetKey, KeyType: HASH}
            - {AttributeName: place, KeyType: RANGE}
          Projection: {ProjectionType: ALL}
        - IndexName: byAction
          KeySchema:
            - {AttributeName: actionName, KeyType: HASH}
            - {AttributeName: place, KeyType: RANGE}
          Projection: {ProjectionType: ALL}
      TimeToLiveSpecification: {AttributeName: expiresAt, Enabled: true}

  FilesBucket:
    Type: AWS::S3::Bucket

  FirstPassword:
    Type: AWS::SecretsManager::Secret
    Properties:
      Description: The password that the first superadmin is created with
      GenerateSecretString: {PasswordLength: 32, ExcludePunctuation: true}
