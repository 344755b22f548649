// Azure's built-in roles. Each module grants them on its own resources, as narrowly as Azure allows.

var ids = {
  blobContributor: 'ba92f5b4-2d11-453d-a403-e96b0029c9fe'
  blobOwner: 'b7e6dc6d-f1e8-4753-8033-0f276bb0955b'
  tableContributor: '0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3'
  queueSender: '69a216fc-b8fb-44d8-bc22-1f3c2cd27a39'
  queueReceiver: '4f6d3b9b-027b-4f4c-9142-0e5a2a2247e0'
  queueOwner: '090c5cfd-751d-490a-894a-3ce6f1109419'
  vaultReader: '4633458b-17de-408a-b874-0445c86b69e6'
  imagePuller: '7f951dda-4ed3-4680-a7ca-43fe172d538d'
}

@export()
func role(name string) string => subscriptionResourceId('Microsoft.Authorization/roleDefinitions', ids[name])

@export()
func grant(
  name string,
  principal string
) resourceInput<'Microsoft.Authorization/roleAssignments@2022-04-01'>.properties => {
  roleDefinitionId: role(name)
  principalId: principal
  principalType: 'ServicePrincipal'
}
