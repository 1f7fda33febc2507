Parameters:
  Memory: {Type: Number, Default: 512}
  Origins: {Type: CommaDelimitedList, Default: "https://a.example, https://b.example"}
  Domain: {Type: String, Default: ""}
  Required: {Type: String}
Conditions:
  HasDomain: !Not [!Equals [!Ref Domain, ""]]
  Either: !Or [!Condition HasDomain, !Equals [!Ref Memory, "512"]]
  Both: !And [!Condition HasDomain, !Condition Either]
  Loop: !Not [!Condition Loop]
Globals:
  Function:
    Timeout: 10
    MemorySize: !Ref Memory
    Environment:
      Variables: {TABLE: !Ref Items, LEVEL: global}
Resources:
  Api:
    Type: AWS::Serverless::HttpApi
    Properties: {Name: !ImportValue NeverResolved}
  Optional:
    Type: AWS::S3::Bucket
    Condition: Both
  Products:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/products/lambda
      Timeout: 20
      Environment:
        Variables:
          LEVEL: 007
          SECRET: {Ref: Key}
          ABSENT: !If [HasDomain, !Ref Optional, !Ref AWS::NoValue]
          JOINED: !Join ["+", !Ref Origins]
          SELECTED: !Select [1, !Split [",", "a,b"]]
          SUBSTITUTED: !Sub ["${AWS::Region}/${Own}/${!Kept}", {Own: !Ref Images}]
      Events:
        List:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: get, Path: "/products/{id}"}
        Nightly: {Type: Schedule}
      Policies:
        - Statement:
            - Effect: Allow
              Action: dynamodb:Query
              Resource: [!GetAtt Items.Arn, !Sub "${Items.Arn}/index/*", !Ref Key]
              Condition: {Bool: {aws:SecureTransport: true}}
        - !If [Both, Managed, !Ref AWS::NoValue]
  Reader:
    Type: AWS::IAM::Role
    Properties:
      Policies:
        - PolicyName: read
          PolicyDocument:
            Statement: {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${Images.Arn}/*"}
  Items:
    Type: AWS::DynamoDB::Table
    Condition: Either
    Properties:
      AttributeDefinitions:
        - {AttributeName: id, AttributeType: N}
        - {AttributeName: kind, AttributeType: S}
      KeySchema: [{AttributeName: id, KeyType: HASH}]
      GlobalSecondaryIndexes:
        - IndexName: byKind
          KeySchema: [{AttributeName: kind, KeyType: HASH}, {AttributeName: id, KeyType: RANGE}]
          Projection: {ProjectionType: ALL}
      TimeToLiveSpecification: {AttributeName: expires, Enabled: true}
  Images:
    Type: AWS::S3::Bucket
    Properties:
      VersioningConfiguration: {Status: Enabled}
      CorsConfiguration:
        CorsRules: [{AllowedMethods: [PUT], AllowedOrigins: !Ref Origins, MaxAge: 60}]
  Key:
    Type: AWS::SecretsManager::Secret
    Properties:
      GenerateSecretString:
        PasswordLength: 40
        ExcludePunctuation: true
        SecretStringTemplate: '{"user":"root"}'
        GenerateStringKey: password
  Fixed:
    Type: AWS::SecretsManager::Secret
    Properties: {SecretString: !Ref AWS::StackName}
