// The core has no view of its own. These are custom navigators as its manual describes them, with the floor's view.
import {
  BaseNavigationContainer,
  createNavigationContainerRef,
  createNavigatorFactory,
  StackActions,
  StackRouter,
  TabActions,
  TabRouter,
  useNavigationBuilder,
} from '@react-navigation/core';
import { Activity } from 'react';
import { Item, List } from '../screens.tsx';
import type { Subject } from '../subject.ts';

function createNavigator(router) {
  function Navigator(props) {
    const { state, descriptors, NavigationContent } = useNavigationBuilder(router, props);
    return (
      <NavigationContent>
        {state.routes.map(({ key }, index) => (
          <Activity key={key} mode={index === state.index ? 'visible' : 'hidden'}>
            {descriptors[key]!.render()}
          </Activity>
        ))}
      </NavigationContent>
    );
  }
  return createNavigatorFactory(Navigator)();
}

const ItemScreen = ({ route }) => <Item id={route.params?.id ?? route.name} />;

export const subject: Subject = {
  stack(otherScreens) {
    const Stack = createNavigator(StackRouter);
    const navigation = createNavigationContainerRef();
    return {
      element: (
        <BaseNavigationContainer ref={navigation}>
          <Stack.Navigator>
            <Stack.Screen name="item" component={ItemScreen} initialParams={{ id: '0' }} />
            <Stack.Screen name="list" component={List} />
            {otherScreens.map((name) => (
              <Stack.Screen key={name} name={name} component={ItemScreen} />
            ))}
          </Stack.Navigator>
        </BaseNavigationContainer>
      ),
      push: (id) => navigation.dispatch(StackActions.push('item', { id })),
      pushList: () => navigation.dispatch(StackActions.push('list')),
      pop: () => navigation.dispatch(StackActions.pop()),
    };
  },

  tabs() {
    const Tabs = createNavigator(TabRouter);
    const navigation = createNavigationContainerRef();
    return {
      element: (
        <BaseNavigationContainer ref={navigation}>
          <Tabs.Navigator>
            <Tabs.Screen name="a" component={ItemScreen} />
            <Tabs.Screen name="b" component={ItemScreen} />
          </Tabs.Navigator>
        </BaseNavigationContainer>
      ),
      select: (tab) => navigation.dispatch(TabActions.jumpTo(tab)),
    };
  },
};
